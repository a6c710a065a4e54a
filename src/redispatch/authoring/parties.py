"""The roles of parties that a caller has named without one."""

from redispatch.core.document import Layout, Party
from redispatch.core.document.fields import field_type
from redispatch.core.document.layout import DATA_PROVIDER
from redispatch.core.document.steps import steps_for
from redispatch.core.xsd.schema import Declaration


def with_roles(
    root: Declaration, layout: Layout, document_type: str | None, sender: Party, receiver: Party
) -> tuple[Party, Party]:
    """The roles of the first step that fits. Only a caller makes the sender a data provider."""
    receivers = field_type(root, layout.receiver_role)
    steps = [
        step
        for step in steps_for(layout, document_type)
        if sender.role == step.sender or (sender.role is None and step.sender != DATA_PROVIDER)
    ]
    # Where only the data provider writes to this receiver, the sender is who begins the process.
    fitting = [step for step in steps if receiver.role in (None, step.receiver)] or steps
    if not fitting:
        return sender, receiver
    step = fitting[0]
    usual = step.receiver if receivers and receivers.accepts(step.receiver) else None
    return sender._replace(role=step.sender), receiver._replace(role=receiver.role or usual)


def party_fields(layout: Layout, sender: Party, receiver: Party) -> dict[str, str]:
    fields = {
        layout.sender: sender.id,
        f"{layout.sender}@codingScheme": sender.scheme,
        layout.sender_role: sender.role,
        layout.receiver: receiver.id,
        f"{layout.receiver}@codingScheme": receiver.scheme,
        layout.receiver_role: receiver.role,
    }
    return {name: value for name, value in fields.items() if value is not None}
