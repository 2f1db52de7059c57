/** The most bytes of a scenario file that are read from an address. */
const LARGEST = 64 << 20;

const PATIENCE_SECONDS = 60;

/** The bytes of a scenario file on the web. Throws an error that names the fault and the remedy. */
export async function fetchScenario(url: URL): Promise<Uint8Array> {
  const fault = (what: string) => new Error(`${url.href} ${what}`);
  const unreachable = () => {
    throw fault(
      "could not be fetched; check the address, and that a server on another site allows it " +
        "(CORS), or download the file and open it here",
    );
  };
  const signal = AbortSignal.timeout(PATIENCE_SECONDS * 1000);
  const response = await fetch(url, { signal }).catch(unreachable);
  if (!response.ok || !response.body) {
    throw fault(`could not be fetched (status ${response.status}); check the address`);
  }
  const reader = response.body.getReader();
  const chunks: BlobPart[] = [];
  for (let size = 0; ; ) {
    const { value } = await reader.read().catch(unreachable);
    if (!value) break;
    chunks.push(value);
    size += value.length;
    if (size > LARGEST) {
      void reader.cancel();
      throw fault(`is over ${LARGEST >> 20} MB; download the file and open it here`);
    }
  }
  const file = new Blob(chunks);
  // Course systems answer with their sign-in page, and some servers with their home page.
  if (/^\s*</.test(await file.slice(0, 100).text())) {
    throw fault("is a web page, not a scenario; check the address, and that it needs no sign-in");
  }
  return new Uint8Array(await file.arrayBuffer());
}
