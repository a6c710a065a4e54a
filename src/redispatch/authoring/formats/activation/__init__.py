"""How people write an activation: an order, or the answer to one."""

from redispatch.authoring.formats.activation.vocabulary import VOCABULARY
from redispatch.authoring.formats.activation.writing import FORM, with_reasons
from redispatch.authoring.formats.format import Authoring

AUTHORING = Authoring(
    vocabulary=VOCABULARY, form=FORM, with_reasons=with_reasons, parties_follow_resource=True
)
