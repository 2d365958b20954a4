// Plain words for the library's names. A name that is missing here is shown with the library's own.
const ROLES = {
  jobs: { title: "Jobs", hint: /job|book|request|reserv|class|trip|visit|task/i, about: "One row for each booking, shift or trip, with its start and end." },
  machines: {
    title: "Machines",
    hint: /machine|room|staff|fleet|resource|gate|vehicle|driver/i,
    about: "One row for each room, person or vehicle. If they are all alike, just give their number.",
  },
  closures: { title: "Closures", hint: /clos|absen|holiday/i, about: "Optional: times when a machine takes no job, as machine, start and end." },
  travel: { title: "Travel", hint: /travel|distance/i, about: "Optional: the time between places, as from, to and time, or as a square table." },
};

const GOALS = {
  weight: "Place the most jobs, by weight",
  time: "Fill the most time",
  machines: "Use the fewest or cheapest machines",
  moves: "Move the fewest jobs",
  spare: "Waste the least capacity",
  travel: "Travel the least",
  balance: "Share the load evenly",
};

const MEANINGS = {
  id: "Name",
  time: "Start and end",
  days: "Weekdays",
  machines: "Allowed machines",
  needs: "Tags needed",
  current: "Current machine",
  locked: "Locked there",
  count: "Number of copies",
};

// Above the chart, and below it.
const HOW_TO = {
  mouse: [
    "Drag a job to another machine, or click it to move, lock or require it.",
    "Drag the background to scroll. Ctrl and the wheel, or + and −, zoom. Arrow keys go from job to job, and Enter chooses one.",
  ],
  finger: ["Tap a job to move, lock or require it.", "Swipe the chart to scroll, and zoom with + and −."],
};

// What to say of a job table that has no such column.
const HINTS = [
  [/^id$/, "Jobs go by numbers, unless you read a column as Name."],
  [/^weight/i, "Every job counts the same. If some are worth more, read their price or priority as Weight."],
];

// The first four are always in sight.
const FLAGS = {
  "machine-count": { label: "Number of machines", example: "12" },
  buffer: { label: "Gap between two jobs", example: "15m" },
  "inclusive-end": { label: "A job also takes up its last day" },
  "time-limit": { label: "Seconds to search, at most", example: "10" },
  where: { label: "Keep only some rows", example: "Status!=cancelled" },
  default: { label: "Fill blank cells", example: "duration=45m" },
  column: { label: "Read a column as another", example: "start=Arrival" },
  travel: { label: "No travel: each job starts where the last ended", value: "none" },
  "min-duration": { label: "Shortest time that a job holds a machine", example: "1d" },
  "inclusive-dates": { label: "An end without a time takes up that day" },
  "day-starts": { label: "The day starts at", example: "06:00" },
  timezone: { label: "Time zone", example: "Europe/Berlin" },
  "date-order": { label: "Dates are written", words: { dmy: "Day first", mdy: "Month first" } },
  "decimal-mark": { label: "Numbers are written", words: { point: "With a decimal point", comma: "With a decimal comma" } },
  "time-format": {
    label: "Bare numbers in times are",
    words: { hhmm: "Clock times, as 930", yyyymmdd: "Dates, as 20270315", excel: "Excel’s day numbers", number: "Just numbers" },
  },
  "duration-unit": { label: "Unit of bare durations", example: "min" },
  encoding: { label: "Encoding of the files", example: "windows-1252" },
  target: { label: "Only ask whether this weight can be reached", example: "250" },
  gap: { label: "Stop this close to the best", example: "1%" },
};

const counted = (count, noun) => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
const meaningText = (name, role) => (role !== "travel" && MEANINGS[name]) || capital(name);
const flagLabel = (name) => FLAGS[name]?.label ?? capital(options.get(name).help);

// What giving a flag this value would do.
function cureText(name, value) {
  const [, left, negated, right] = /^(.*?)(!?)=(.*)$/s.exec(value) ?? [];
  if (name === "column") return `Read “${right}” as ${meaningText(left.replace(/^\w+\./, "")).toLowerCase()}`;
  if (name === "where") return `${negated ? "Skip" : "Keep only"} rows where ${left} is ${right.replaceAll("|", " or ") || "blank"}`;
  if (name === "default") return `Fill a blank ${left.replace(".", "’ ")} with ${right}`;
  if (name === "objective") return GOALS[value];
  if (!options.get(name).value || value === FLAGS[name]?.value) return flagLabel(name);
  return FLAGS[name]?.words?.[value] ?? `${flagLabel(name)} ${value}`;
}
