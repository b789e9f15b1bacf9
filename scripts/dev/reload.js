// Reloads the page after each build. Only `npm run dev` puts this into the page. It polls a file of the page's own
// server, so the server needs no route for it and keeps its content security policy.
const POLL_MILLISECONDS = 300;

/** The id of the latest build, or nothing while the server restarts. */
function fetchBuildId() {
  return fetch('build-id.txt')
    .then((response) => (response.ok ? response.text() : undefined))
    .catch(() => undefined);
}

let shownId;
setInterval(async () => {
  const id = await fetchBuildId();
  if (!id) return;
  const isStale = shownId !== undefined && id !== shownId;
  // Set in any case: a user who declines the reload to keep unsaved work is not asked again until the next build.
  shownId = id;
  if (isStale) location.reload();
}, POLL_MILLISECONDS);
