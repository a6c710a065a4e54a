import ast
import io
from gettext import GNUTranslations

from tests.project.translations import (
    MO,
    SOURCE,
    compiled,
    forms,
    placeholders,
    stored_catalogue,
    updated_catalogue,
)

ADVICE = "run python -m tests.project.translations, and translate in de.po"
# How many texts each function takes before its values.
TEXTS = {"tr": 1, "tr_plural": 2, "tr_in": 2, "translatable": 1}


def test_every_message_has_a_translation():
    untranslated = [
        message.id
        for message in updated_catalogue()
        if message.id and (message.fuzzy or not all(forms(message.string)))
    ]
    assert untranslated == [], ADVICE


def test_a_translation_has_the_placeholders_of_its_message():
    for message in stored_catalogue():
        if message.id:
            english = [placeholders(text) for text in forms(message.id)]
            assert [placeholders(text) for text in forms(message.string)] == english, message.id


def test_the_compiled_catalogue_is_that_of_the_po_file():
    def entries(content):
        return {
            key: text for key, text in GNUTranslations(io.BytesIO(content))._catalog.items() if key
        }

    assert entries(MO.read_bytes()) == entries(compiled(stored_catalogue())), ADVICE


def _calls():
    for path in SOURCE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", None) in TEXTS:
                yield f"{path.name}:{node.lineno}", node


def test_a_message_is_written_whole_and_is_given_all_its_values():
    for place, call in _calls():
        function = call.func.id
        texts = call.args[: TEXTS[function]]
        assert not any(isinstance(text, ast.JoinedStr | ast.BinOp | ast.IfExp) for text in texts), (
            place
        )
        given = {keyword.arg for keyword in call.keywords}
        is_spelt_out = all(isinstance(text, ast.Constant) for text in texts) and None not in given
        if is_spelt_out and function != "translatable":
            needed = set().union(*(placeholders(text.value) for text in texts))
            if function == "tr_plural":
                needed.discard("count")
            assert given == needed, place
