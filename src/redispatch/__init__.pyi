# The public interface. Type checkers read it here, and so does `__init__.py`.

from redispatch import make as make
from redispatch.binding.classes import meaning as meaning
from redispatch.document.header import Party as Party
from redispatch.errors import CannotAcknowledge as CannotAcknowledge
from redispatch.errors import CannotBuild as CannotBuild
from redispatch.errors import CannotExport as CannotExport
from redispatch.errors import CannotForward as CannotForward
from redispatch.errors import InvalidDocument as InvalidDocument
from redispatch.errors import MissingAddresses as MissingAddresses
from redispatch.errors import MissingExtra as MissingExtra
from redispatch.errors import RedispatchError as RedispatchError
from redispatch.errors import UnknownVersion as UnknownVersion
from redispatch.errors import UnusableSchema as UnusableSchema
from redispatch.exchange.acknowledgement import AckSettings as AckSettings
from redispatch.exchange.acknowledgement import acknowledge as acknowledge
from redispatch.exchange.answering import answer as answer
from redispatch.exchange.causes import Reason as Reason
from redispatch.exchange.diff import Edit as Edit
from redispatch.exchange.diff import diff as diff
from redispatch.exchange.forwarding import forward as forward
from redispatch.exchange.inbox.run import Handled as Handled
from redispatch.exchange.inbox.run import Outcome as Outcome
from redispatch.exchange.inbox.run import acknowledge_folder as acknowledge_folder
from redispatch.exchange.revising import revise as revise
from redispatch.exchange.status import Standing as Standing
from redispatch.exchange.status import State as State
from redispatch.exchange.status import status as status
from redispatch.exchange.withdrawing import withdraw as withdraw
from redispatch.messages.report import Finding as Finding
from redispatch.messages.report import Report as Report
from redispatch.messages.report import Severity as Severity
from redispatch.objects.frames import to_dataframe as to_dataframe
from redispatch.objects.points import Point as Point
from redispatch.objects.points import points as points
from redispatch.objects.round_trip import parse as parse
from redispatch.objects.round_trip import serialize as serialize
from redispatch.tables.building import build as build
from redispatch.tables.export.exporting import export as export
from redispatch.validation.history.comparison import validate_history as validate_history
from redispatch.validation.pipeline import validate as validate
from redispatch.validation.rulebook import list_rules as list_rules
from redispatch.xsd.catalogue import FormatVersion as FormatVersion
from redispatch.xsd.catalogue import all_versions as all_versions
from redispatch.xsd.catalogue import changes as changes

__version__: str
