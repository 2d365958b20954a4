// Marks for the time axis. Calendar times are read as UTC after adding the table's own offset.
const MINUTE = 60e3;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const MONTH = 30.44 * DAY;
const FIRST_MONDAY = 4 * DAY;
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const WEEKDAYS = "Sun Mon Tue Wed Thu Fri Sat".split(" ");
const STEPS = [
  ...[1, 5, 15, 30].map((seconds) => seconds * 1e3),
  ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * MINUTE),
  ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR),
  ...[1, 7].map((days) => days * DAY),
  ...[1, 3, 12, 60, 120, 600, 1200, 12000].map((months) => months * MONTH),
];

let timeKind, ticksPerUnit, firstTick, weekly, utcOffset, isCalendar;

function setTimeScale(time) {
  ({ kind: timeKind, ticksPerUnit, origin: firstTick, weekly = false, utcOffset = null } = time);
  isCalendar = timeKind === "date" || timeKind === "datetime";
}

const toMillis = (time) => ((firstTick + time) / ticksPerUnit) * DAY + 1e3 * (utcOffset || 0);
const fromMillis = (millis) => ((millis - 1e3 * (utcOffset || 0)) / DAY) * ticksPerUnit - firstTick;
// Clock times count their days from 1, and those of a week from Monday.
const dayName = (date, prefix) => (weekly ? WEEKDAYS[(Math.round(date / DAY) + 8) % 7] : prefix + (Math.round(date / DAY) + 1));
const twoDigits = (number) => String(number).padStart(2, "0");

function numberMarks(start, end, pixels) {
  const digits = String(Math.round((firstTick + end) / ticksPerUnit)).length;
  const least = Math.max(((end - start) / pixels) * (50 + 9 * digits), 1);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= least);
  const places = Math.max(0, Math.ceil(Math.log10(ticksPerUnit / step) - 1e-9));
  const first = Math.ceil((start + (firstTick % step)) / step) * step - (firstTick % step);
  return Array.from({ length: Math.floor((end - first) / step) + 1 }, (_, at) => {
    const time = first + at * step;
    return { time, label: ((firstTick + time) / ticksPerUnit).toFixed(places) };
  });
}

// Round moments, from the last one at or before `start`.
function moments(start, end, step) {
  const found = [];
  if (step < MONTH) {
    const first = Math.floor((start - FIRST_MONDAY) / step) * step + FIRST_MONDAY;
    for (let at = first; at <= end; at += step) found.push(new Date(at));
    return found;
  }
  const months = Math.round(step / MONTH);
  const from = new Date(start);
  let month = Math.floor((from.getUTCFullYear() * 12 + from.getUTCMonth()) / months) * months;
  for (; ; month += months) {
    const date = new Date(0);
    date.setUTCFullYear(0, month, 1);
    if (!(date <= end)) return found;
    found.push(date);
  }
}

function fineLabel(date, step, room) {
  const clock = `${twoDigits(date.getUTCHours())}:${twoDigits(date.getUTCMinutes())}`;
  if (step < MINUTE) return `${clock}:${twoDigits(date.getUTCSeconds())}`;
  if (step < DAY) return clock;
  if (!isCalendar) return dayName(date, "");
  if (room < 46) return String(date.getUTCDate());
  if (step < MONTH) return `${WEEKDAYS[date.getUTCDay()]} ${date.getUTCDate()}`;
  return step < 12 * MONTH ? MONTHS[date.getUTCMonth()] : String(date.getUTCFullYear());
}

function coarseLabel(date, step) {
  if (!isCalendar) return dayName(date, "Day ");
  const month = `${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
  if (step === DAY) return `${WEEKDAYS[date.getUTCDay()]} ${date.getUTCDate()} ${month}`;
  return step === MONTH ? month : String(date.getUTCFullYear());
}

// Two tiers of marks, such as hours under days, and the weekends where days are wide enough.
function axisMarks(start, end, pixels) {
  if (timeKind === "number") return { fine: numberMarks(start, end, pixels), coarse: [], weekends: [] };
  const [from, to] = [toMillis(start), toMillis(end)];
  const perPixel = (to - from) / pixels;
  const fits = (size) => size / perPixel >= (size === DAY ? 22 : 52) && (size >= DAY || timeKind !== "date");
  const step = STEPS.find(fits) || STEPS[STEPS.length - 1];
  const wide = step < DAY ? DAY : step < MONTH ? MONTH : 12 * MONTH;
  const marks = (size, label) =>
    moments(from, to, size).map((date) => ({ time: fromMillis(+date), label: label(date, size, size / perPixel) }));
  const mondays = isCalendar && DAY / perPixel > 5 ? moments(from, to, 7 * DAY) : [];
  return {
    fine: marks(step, fineLabel),
    coarse: wide > step && (isCalendar || step < DAY) ? marks(wide, coarseLabel) : [],
    weekends: mondays.map((monday) => [5, 7].map((days) => fromMillis(+monday + days * DAY))),
  };
}

function lengthText(ticks) {
  if (timeKind === "number") return String(ticks / ticksPerUnit);
  let rest = Math.round((ticks / ticksPerUnit) * DAY);
  const parts = [[DAY, "d"], [HOUR, "h"], [MINUTE, "min"], [1e3, "s"]].map(([size, unit]) => {
    const count = size === 1e3 ? rest / size : Math.floor(rest / size);
    rest -= count * size;
    return count ? `${count} ${unit}` : "";
  });
  return parts.filter(Boolean).join(" ") || "0";
}

// Limits are set in hours, however many days those make.
const hoursText = (ticks) => (timeKind === "number" ? lengthText(ticks) : String(Math.round((ticks / ticksPerUnit) * 2400) / 100));

function zoneText() {
  if (utcOffset === null) return "";
  const minutes = Math.round(Math.abs(utcOffset) / 60);
  return `UTC${utcOffset < 0 ? "-" : "+"}${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
}
