// The download's failure is caught, but the clone that is read for progress fails too, and nothing catches that.
// Modelled on https://github.com/katspaugh/wavesurfer.js/pull/3320
sim.route("/song.mp3", { failAfter: 3 });

async function showProgress(response) {
  const reader = response.body.getReader();
  for (let step; !(step = await reader.read()).done; ) console.log("got", step.value.length); // effect
}

try {
  const response = await fetch("/song.mp3");
  showProgress(response.clone());
  await response.blob();
} catch {
  console.log("could not load the song");
}
