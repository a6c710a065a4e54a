"""What one message of master data says of one object. None is what it does not say."""

from collections.abc import Mapping
from datetime import datetime
from decimal import Decimal
from enum import Enum
from typing import NamedTuple

from redispatch.core.document.header import Party


class LifeEvent(Enum):
    """What a message does to an object."""

    CREATION = "creation"
    UPDATE = "update"
    END = "end"


class Message(NamedTuple):
    """The document that announces objects. For a forwarded copy, this describes the original."""

    path: str
    type: str
    effective: datetime
    created: datetime
    author: Party | None
    receiver: Party | None


class Levels(NamedTuple):
    """The setpoints that a resource takes: single values, or even steps between two bounds."""

    in_percent: bool
    # Sorted. With a `step`, these are the lowest and the highest.
    values: tuple[Decimal, ...]
    step: Decimal | None = None


class TechnicalResource(NamedTuple):
    """A technical resource, with its net rated power in MW."""

    name: str | None = None
    is_storage: bool | None = None
    production: Decimal | None = None
    consumption: Decimal | None = None


class Facts(NamedTuple):
    """A controllable resource, a cluster or a control group."""

    name: str | None = None
    area: str | None = None
    # The Einsatzverantwortlicher.
    provider: Party | None = None
    # The grid operator that connects it, or that has formed the cluster.
    operator: Party | None = None
    instructing_operator: Party | None = None
    # In the Duldungsfall, the grid operator steers the plant itself.
    is_tolerating: bool | None = None
    takes_setpoints: bool | None = None
    levels: Levels | None = None
    # The codes of what a cluster or a control group holds.
    members: frozenset[str] | None = None


class Announcement(NamedTuple):
    """An object is created, updated or ended when the message takes effect."""

    code: str
    event: LifeEvent
    message: Message
    facts: Facts = Facts()
    # The technical resources, by code.
    units: Mapping[str, TechnicalResource] = {}
