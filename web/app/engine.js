// The page's side of the worker.
const MOST_PAGES = 32768;
const engine = { worker: null, kit: null, asked: new Map(), count: 0, onProgress: null };

// What the build packed into the page, as gzip in base64.
async function unpack(id) {
  const letters = atob(element(id).textContent);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = letters.charCodeAt(at);
  return new Uint8Array(await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer());
}

function ask(request, given) {
  return new Promise((resolve, reject) => {
    engine.asked.set(++engine.count, { resolve, reject });
    engine.worker.postMessage({ id: engine.count, request, given });
  });
}

function onWorkerMessage({ data: { id, answer, failure, progress } }) {
  if (progress) return engine.onProgress(progress);
  const { resolve, reject } = engine.asked.get(id);
  engine.asked.delete(id);
  return failure ? reject(new Error(failure)) : resolve(answer);
}

function onWorkerError({ message = "its worker did not start" }) {
  for (const { reject } of engine.asked.values()) reject(new Error(message));
}

// Gives the library's version and its table of options.
async function startEngine() {
  const [program, zoneBytes] = await Promise.all([unpack("program").then((bytes) => WebAssembly.compile(bytes)), unpack("zones")]);
  engine.kit = { program, zoneBytes, zoneIndex: JSON.parse(element("zone-index").textContent), mostPages: MOST_PAGES };
  const source = URL.createObjectURL(new Blob([element("worker").textContent], { type: "text/javascript" }));
  engine.worker = Object.assign(new Worker(source), { onmessage: onWorkerMessage, onerror: onWorkerError });
  return ask("start", engine.kit);
}

async function runSolver({ tables, flags }) {
  const { texts: [head, ...parts], ...outcome } = await ask("solve", { tables, flags });
  const plan = { ...outcome, files: ask("files"), data: { ...JSON.parse(head), jobs: [] } };
  for (const part of parts) await nextTask().then(() => plan.data.jobs.push(...JSON.parse(part)));
  return plan;
}

// The search then ends as if at a limit, with its best schedule.
const stopSolver = () => engine.worker && ask("stop");
