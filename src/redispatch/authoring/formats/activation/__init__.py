"""How people write this format."""

from redispatch.authoring.formats.activation.vocabulary import VOCABULARY
from redispatch.authoring.formats.activation.writing import FORM, WITH_REASONS
from redispatch.authoring.formats.format import Authoring

AUTHORING = Authoring(vocabulary=VOCABULARY, form=FORM, with_reasons=WITH_REASONS)
