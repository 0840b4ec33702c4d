// Opens a page in headless Chromium, takes steps in it, and prints what each gave as JSON.
//   node drive-browser.js CHROMIUM PAGE STEPS
// STEPS is a JSON file of objects, each with one of: run (JavaScript), key, type, width, picture,
// or cpu, which gives the CPU seconds that the page has used.
const { spawn } = require("child_process");
const fs = require("fs");
const { pathToFileURL } = require("url");

const [chromium, page, stepFile] = process.argv.slice(2);
const flags = [
  "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking", "--no-first-run",
  "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND", "--no-proxy-server",
  "--remote-debugging-pipe", `--user-data-dir=${stepFile}-profile`,
];
const browser = spawn(chromium, flags, { stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"] });
const waiting = new Map();
const problems = [];
const requests = [];
let sent = 0;
let unread = "";

browser.stdio[4].setEncoding("utf8").on("data", (chunk) => {
  const messages = (unread + chunk).split("\0");
  unread = messages.pop();
  for (const { id, method, params, result, error } of messages.map((text) => JSON.parse(text))) {
    if (error) problems.push(error.message);
    if (method === "Runtime.exceptionThrown") problems.push(params.exceptionDetails.exception.description);
    if (method === "Network.requestWillBeSent") requests.push(params.request.url);
    if (waiting.has(id || method)) waiting.get(id || method)(result);
  }
});

const next = (key) => new Promise((resolve) => waiting.set(key, resolve));

function send(method, params, sessionId) {
  browser.stdio[3].write(JSON.stringify({ id: ++sent, method, params, sessionId }) + "\0");
  return next(sent);
}

async function take(step, call) {
  if (step.run) {
    const done = await call("Runtime.evaluate", { expression: step.run, returnByValue: true, awaitPromise: true });
    if (done.exceptionDetails) problems.push(done.exceptionDetails.exception.description);
    return done.result.value;
  }
  if (step.cpu) {
    const { metrics } = await call("Performance.getMetrics");
    return metrics.find(({ name }) => name === "TaskDuration").value;
  }
  if (step.key) {
    const windowsVirtualKeyCode = { Tab: 9, Enter: 13, Escape: 27, ArrowRight: 39 }[step.key];
    const text = step.key === "Enter" ? "\r" : "";
    await call("Input.dispatchKeyEvent", { type: "keyDown", key: step.key, windowsVirtualKeyCode, text });
    await call("Input.dispatchKeyEvent", { type: "keyUp", key: step.key, windowsVirtualKeyCode });
  }
  if (step.type) await call("Input.insertText", { text: step.type });
  if (step.width) {
    await call("Emulation.setDeviceMetricsOverride", { width: step.width, height: 900, deviceScaleFactor: 1, mobile: false });
  }
  if (step.picture) {
    const { data } = await call("Page.captureScreenshot", { captureBeyondViewport: true });
    fs.writeFileSync(step.picture, data, "base64");
  }
  return null;
}

async function main() {
  const { targetId } = await send("Target.createTarget", { url: "about:blank" });
  const { sessionId } = await send("Target.attachToTarget", { targetId, flatten: true });
  const call = (method, params) => send(method, params, sessionId);
  for (const domain of ["Page", "Runtime", "Network"]) await call(`${domain}.enable`);
  await call("Performance.enable", { timeDomain: "threadTicks" });
  await take({ width: 1200 }, call);
  await Promise.all([next("Page.loadEventFired"), call("Page.navigate", { url: pathToFileURL(page).href })]);
  const values = [];
  for (const step of JSON.parse(fs.readFileSync(stepFile, "utf8"))) values.push(await take(step, call));
  console.log(JSON.stringify({ values, problems, requests }));
  send("Browser.close");
}

setTimeout(() => browser.kill(), 120000).unref();
main();
