// What all schedules share, as PageData.Shop wrote it. Each name is a list of ever narrower forms.

/** Reads JSON, which may be packed as gzip in Base64. */
async function unpack(text) {
  if (text.startsWith("{")) {
    return JSON.parse(text);
  }

  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; index++) {
    bytes[index] = characters.charCodeAt(index);
  }
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

const shop = await unpack(byId("shop").textContent);
const machineCount = shop.machineNames.length;
const operationCount = shop.jobNames.length * machineCount;

const machineName = machine => shop.machineNames[machine][0];
const jobName = job => shop.jobNames[job][0];

/** For a sentence, in which a bare number would not be known as a job. */
function jobTitle(job) {
  const name = jobName(job);
  return /^\d+$/.test(name) ? `Job ${name}` : name;
}
