"""Tables and keyword options, as the C library's model and options."""

import math
import numbers
import warnings
from collections.abc import Iterator, Mapping
from typing import Any

from ._cells import cell_text
from ._errors import InputWarning, UsageError
from ._native import c_string, call, create, lib, texts
from ._sources import Source, Table


def _settings(options: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    for keyword, value in options.items():
        name = keyword.replace("_", "-")
        if isinstance(value, Mapping):
            yield from ((name, f"{key}={header}") for key, header in value.items())
        elif name == "column" and isinstance(value, list | tuple):
            yield from ((name, mapping) for mapping in value)
        elif isinstance(value, list | tuple):
            yield name, ",".join(map(cell_text, value))
        elif name == "time-limit" and hasattr(value, "total_seconds"):
            yield name, cell_text(value.total_seconds())
        elif isinstance(value, float) and math.isnan(value):
            yield name, "nan"
        elif value is not None:
            yield name, cell_text(value)


class Model:
    """A model read by the C library, with the options and tables that it was read from."""

    def __init__(
        self, jobs: Table, machines: Table, closures: Table, options: Mapping[str, Any]
    ) -> None:
        if jobs is None:
            raise UsageError("jobs is None; give a path, a list of dicts or a frame")
        if isinstance(machines, numbers.Integral):
            options, machines = {**options, "machine_count": machines}, None
        self.options = create("options", lib.slotfit_options_new)
        self.settings = list(_settings(options))
        for name, value in self.settings:
            call(lib.slotfit_options_set, self.options, c_string(name), c_string(value))
        sources = Source(jobs, "jobs"), Source(machines, "machines"), Source(closures, "closures")
        self.job_columns, self.machine_columns = sources[0].columns, sources[1].columns
        pointers = (source.pointer for source in sources)
        self.handle = create("model", lib.slotfit_model_read, *pointers, self.options)
        for warning in texts(lib.slotfit_model_warning, self.handle):
            warnings.warn(warning, InputWarning, stacklevel=3)
