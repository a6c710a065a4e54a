-- Version 1 of the ledger. Users keep these files, so a change goes into a further script.
PRAGMA application_id = 1380207692;  -- "RDLL"
PRAGMA user_version = 1;

-- One row a file. Times are UTC. An entry taken over from an ACK lacks what the ACK does not tell.
CREATE TABLE entry (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    digest TEXT NOT NULL UNIQUE,  -- of the file's name and bytes
    path TEXT NOT NULL,
    arrived TEXT,
    recorded TEXT NOT NULL,
    format TEXT,
    sender TEXT,
    receiver TEXT,
    type TEXT,
    identification TEXT,
    revision INTEGER,
    created TEXT,
    content TEXT,  -- a digest of what the document says
    verdict TEXT NOT NULL,  -- accepted, rejected, unanswered, or skipped for an ACK
    reasons TEXT,  -- JSON: [[code, text], ...]
    provisional INTEGER NOT NULL DEFAULT 0,  -- a second ACK may follow
    ack_name TEXT COLLATE NOCASE,
    ack BLOB  -- zlib
);
CREATE INDEX entry_by_document ON entry (identification, sender, revision);
CREATE INDEX entry_by_ack_name ON entry (ack_name);
CREATE INDEX entry_by_age ON entry (recorded);

-- What the history rules need of a file, and the keys under which they look for it.
CREATE TABLE record (
    id INTEGER PRIMARY KEY,
    entry INTEGER NOT NULL UNIQUE REFERENCES entry ON DELETE CASCADE,
    data BLOB NOT NULL  -- zlib of JSON, which has a version of its own
);
CREATE TABLE filed (
    key INTEGER,
    record INTEGER REFERENCES record ON DELETE CASCADE,
    PRIMARY KEY (key, record)
) WITHOUT ROWID;
CREATE INDEX filed_by_record ON filed (record);

-- ACKs on their way into an outbox. Paths are bytes, as the system has them.
CREATE TABLE delivery (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    entry INTEGER NOT NULL REFERENCES entry,
    file BLOB NOT NULL,
    outbox BLOB NOT NULL,
    staged BLOB
);

-- The files that are still in an inbox, so that they need not be read again.
CREATE TABLE present (
    path BLOB PRIMARY KEY,
    stamp TEXT NOT NULL,
    entry INTEGER NOT NULL,
    ack_name TEXT
) WITHOUT ROWID;

-- The outboxes whose ACKs have been taken over.
CREATE TABLE outbox (path BLOB PRIMARY KEY) WITHOUT ROWID;
