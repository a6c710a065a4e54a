"""The German catalogue. Run this module after a change to a message or to de.po.

It adds new messages to de.po, drops those that are gone, and compiles de.mo. A new wording of a
code's meaning is also added to the list by which workbooks are read.
"""

import io
from string import Formatter

from babel.messages import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

import redispatch
from redispatch.authoring.german_meanings import WORDINGS
from tests.support import ROOT

SOURCE = ROOT / "src/redispatch"
PO = SOURCE / "core/language/de.po"
MO = PO.with_suffix(".mo")
KEYWORDS = {"tr": None, "translatable": None, "tr_plural": (1, 2), "tr_in": ((1, "c"), 2)}


def _messages():
    """Each message of the source, statement of a rule and meaning of a code, with its place."""
    found = extract_from_dir(SOURCE, keywords=KEYWORDS, comment_tags=["Translators:"])
    for path, _, message, comments, context in found:
        yield message, context, path, comments
    with redispatch.language("en"):
        rules = redispatch.list_rules()
    for rule in rules:
        yield rule.statement, None, rule.id, []
    for entry in redispatch.all_versions():
        for declaration in entry.schema.root.walk():
            for _, value_type in declaration.value_types():
                for code, meaning in value_type.codes.items():
                    if meaning:
                        yield meaning, "code", f"{declaration.name}={code}", []


def stored_catalogue():
    with PO.open("rb") as file:
        return read_po(file)


def updated_catalogue():
    """Today's messages, each with the translation that de.po has for it."""
    stored = stored_catalogue()
    updated = Catalog(locale="de", header_comment=stored.header_comment, fuzzy=False)
    updated.mime_headers = stored.mime_headers
    for message, context, place, comments in _messages():
        known = stored.get(message, context)
        added = updated.add(message, None, [(place, None)], (), comments, context=context)
        added.flags.clear()
        if known:
            added.string, added.user_comments = known.string, known.user_comments
            added.flags |= known.flags & {"fuzzy"}
    for message in updated:
        del message.locations[3:]
    return updated


def compiled(catalogue):
    content = io.BytesIO()
    write_mo(content, catalogue)
    return content.getvalue()


def forms(text):
    """The singular and the plural of a message, or its one form."""
    if isinstance(text, list | tuple):
        return list(text)
    return [text]


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name is not None}


def wordings(catalogue):
    """The lines that the list of German meanings needs for this catalogue."""
    meanings = [message for message in catalogue if message.context == "code" and message.string]
    return {f"{message.id}\t{message.string}" for message in meanings}


def write(catalogue):
    with PO.open("wb") as file:
        write_po(file, catalogue, width=100, include_lineno=False)
    MO.write_bytes(compiled(stored_catalogue()))
    lines = wordings(catalogue).union(WORDINGS.read_text("utf-8").splitlines())
    WORDINGS.write_bytes("".join(f"{line}\n" for line in sorted(lines)).encode())


if __name__ == "__main__":
    write(updated_catalogue())
