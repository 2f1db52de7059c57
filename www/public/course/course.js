// A host page can follow an embed's measures and show them in its own words.

document.querySelector("#lifetime hop-cache").addEventListener("metrics", ({ detail }) => {
  const { first_death_s: firstDeath, live_nodes: alive } = detail.measures;
  document.querySelector("#deaths").value =
    firstDeath === null
      ? `All ${alive} nodes are alive.`
      : `The first node died after ${Math.round(firstDeath)} s. ${alive} are still alive.`;
});

// It can also keep track of the goals that have been met.

const lessons = document.querySelectorAll("hop-cache");
const met = new Set();

for (const lesson of lessons) {
  lesson.addEventListener("goal", ({ detail }) => {
    if (detail.verdict !== "met") return;
    met.add(lesson);
    document.querySelector("#met").value = `You have met ${met.size} of ${lessons.length} goals.`;
  });
}
