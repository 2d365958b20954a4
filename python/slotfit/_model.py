"""Tables and keyword options, as the C library's model and options."""

import numbers
import warnings
from collections.abc import Mapping
from typing import Any

from ._columns import as_trips
from ._errors import InputWarning, UsageError
from ._native import c_string, call, create, lib, texts
from ._settings import Settings
from ._sources import Source, Table


class Model:
    """A model read by the C library, with the options and tables that it was read from."""

    def __init__(
        self, jobs: Table, machines: Table, closures: Table, options: Mapping[str, Any]
    ) -> None:
        if jobs is None:
            raise UsageError("jobs is None; give a path, a list of dicts or a frame")
        if isinstance(machines, numbers.Integral):
            options, machines = {**options, "machine_count": machines}, None
        options = dict(options)
        travel = options.pop("travel", None)
        self.options = create("options", lib.slotfit_options_new)
        self.settings = Settings(options)
        for name, value in self.settings.pairs:
            call(lib.slotfit_options_set, self.options, c_string(name), c_string(value))
        if travel is not None:
            trips = Source(as_trips(travel), "travel", self.settings)
            call(lib.slotfit_options_set_travel, self.options, trips.pointer)
        tables = {"jobs": jobs, "machines": machines, "closures": closures}
        sources = [Source(table, name, self.settings) for name, table in tables.items()]
        self.job_path = sources[0].path
        self.job_columns, self.machine_columns = sources[0].columns, sources[1].columns
        pointers = (source.pointer for source in sources)
        self.handle = create("model", lib.slotfit_model_read, *pointers, self.options)
        for warning in texts(lib.slotfit_model_warning, self.handle):
            warnings.warn(warning, InputWarning, stacklevel=3)
