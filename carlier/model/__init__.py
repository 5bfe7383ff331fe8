"""The problem's data: instances, schedules, and the one error."""

from carlier.model.errors import CarlierError, of_type, one_of, within
from carlier.model.instance import MAX_JOBS, MAX_VALUE, Data, Instance
from carlier.model.progress import Progress, unreported
from carlier.model.schedule import Order, Piece, Schedule, schedule_of
