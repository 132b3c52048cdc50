let allowed: Promise<boolean> | undefined;

/** The sandbox's frame inherits the page's Content Security Policy, and under a strict one it would never answer. */
export async function checkPagePolicy(): Promise<void> {
  if (await (allowed ??= framesMayRunCode().catch(() => false))) return;
  throw new Error(
    "This page's Content Security Policy forbids the inline script or eval that the sandbox needs. Use the iframe form, embed.html.",
  );
}

function framesMayRunCode(): Promise<boolean> {
  // Inside a sandboxed frame the trial could not be read back, so the run itself has to tell.
  if (origin === "null") return Promise.resolve(true);
  return new Promise((resolve) => {
    const frame = document.createElement("iframe");
    frame.style.setProperty("display", "none", "important");
    frame.srcdoc = `<script>document.title = eval("'ran'")</script>`;
    frame.onload = () => {
      resolve(frame.contentDocument?.title === "ran");
      frame.remove();
    };
    document.documentElement.append(frame);
  });
}
