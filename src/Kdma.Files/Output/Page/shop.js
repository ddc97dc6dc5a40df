// What all schedules share, as PageData.Shop wrote it. Each name is a list of ever narrower forms.

const shop = JSON.parse(byId("shop").textContent);
const machineCount = shop.machineNames.length;
const operationCount = shop.jobNames.length * machineCount;

const machineName = machine => shop.machineNames[machine][0];
const jobName = job => shop.jobNames[job][0];

/** For a sentence, in which a bare number would not be known as a job. */
function jobTitle(job) {
  const name = jobName(job);
  return /^\d+$/.test(name) ? `Job ${name}` : name;
}
