// Finds jobs by any part of their names.

/** Without case and accents, so that "gehause" finds "Gehäuse". */
function searchKey(text) {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ß", "ss").trim();
}

const searchKeys = shop.jobNames.map((_, job) => searchKey(jobName(job)));

/** The jobs whose names hold every word of the query: whole names first, then those that end so, as numbers do. */
function findJobs(query) {
  const wanted = searchKey(query);
  if (wanted === "") {
    return [];
  }

  const words = wanted.split(/\s+/);
  const closeness = job => Number(searchKeys[job] === wanted) + Number(searchKeys[job].endsWith(wanted));
  return [...searchKeys.keys()]
    .filter(job => words.every(word => searchKeys[job].includes(word)))
    .sort((one, other) => closeness(other) - closeness(one));
}
