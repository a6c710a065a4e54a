-- What version 2 adds to `tables.sql`. A new ledger is made by both files, one after the other.
PRAGMA user_version = 2;

-- Why an unanswered file can never get an ACK. It is set when that is first reported.
ALTER TABLE entry ADD COLUMN problem TEXT;

-- What the log says of a file and its entry lacks, so that a kill does not lose it. JSON lists.
ALTER TABLE delivery ADD COLUMN resources TEXT NOT NULL DEFAULT '[]';
ALTER TABLE delivery ADD COLUMN warnings TEXT NOT NULL DEFAULT '[]';

-- The ACKs that a file had before it was judged anew. The columns are those of `entry`.
CREATE TABLE earlier_ack (
    id INTEGER PRIMARY KEY,
    entry INTEGER NOT NULL REFERENCES entry ON DELETE CASCADE,
    recorded TEXT NOT NULL,
    verdict TEXT NOT NULL,
    reasons TEXT,
    ack_name TEXT COLLATE NOCASE,
    ack BLOB
);
CREATE INDEX earlier_ack_by_entry ON earlier_ack (entry);
CREATE INDEX earlier_ack_by_name ON earlier_ack (ack_name);

-- Incoming ACKs now have a row in `record`. Those that are still in an inbox are read once more.
DELETE FROM present WHERE ack_name IS NULL;
