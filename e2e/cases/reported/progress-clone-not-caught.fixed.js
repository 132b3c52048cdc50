sim.route("/song.mp3", { failAfter: 3 });

async function showProgress(response) {
  const reader = response.body.getReader();
  for (let step; !(step = await reader.read()).done; ) console.log("got", step.value.length);
}

try {
  const response = await fetch("/song.mp3");
  showProgress(response.clone()).catch(() => {});
  await response.blob();
} catch {
  console.log("could not load the song");
}
