// What a search has found so far, and when to stop waiting for more.
const TICK_MILLIS = 250;
// How long to wait for a better plan: at least so long, or this share of the time that the last took.
const patience = { leastMillis: 1500, share: 0.5 };

function progressText({ objective, best, gap } = {}) {
  if (!best) return "no plan yet";
  if (objective === "moves") return `${best} ${best === "1" ? "move" : "moves"} so far`;
  return `${AIMS[objective].noun ?? objective} ${grouped(best)} so far, within ${gap.toFixed(2)}% of the best`;
}

// A search that ends at once shows nothing. One that stalls on a `hopeless` objective is stopped.
function watchSearch(hopeless) {
  const started = performance.now();
  let found = 0;
  ui.progress = undefined;
  engine.onProgress = (progress) => {
    if (progress.better === "schedule") found = performance.now() - started;
    ui.progress = progress;
  };
  const tick = () => {
    const spent = performance.now() - started;
    element("progress").textContent = `Searching for ${Math.floor(spent / 1000)} s: ${progressText(ui.progress)}`;
    element("searching").hidden = false;
    if (!ui.progress?.best || !hopeless.includes(ui.progress.objective) || spent - found < Math.max(patience.leastMillis, found * patience.share)) return;
    search.hasStalled = true;
    stopSolver();
  };
  const timer = setInterval(tick, TICK_MILLIS);
  const end = () => {
    clearInterval(timer);
    element("searching").hidden = true;
  };
  const search = { hasStalled: false, end };
  return search;
}
