// Hosts the simulator, so that the page stays responsive while it works.

const bridge = import("./_framework/dotnet.js").then(async ({ dotnet }) => {
  const runtime = await dotnet.create();
  runtime.setModuleImports("worker", { reportProgress: (text, share) => postMessage({ progress: { text, share } }) });
  return (await runtime.getAssemblyExports(runtime.getConfig().mainAssemblyName)).ScmsSim.Playground.Bridge;
});

// With an onmessage handler, the runtime would take this for one of its own threads.
addEventListener("message", async ({ data: { id, method, values } }) => {
  try {
    postMessage({ id, json: (await bridge)[method](...values) });
  } catch (error) {
    postMessage({ id, json: JSON.stringify({ error: `The simulator could not run: ${error.message}` }) });
  }
});
