// Long traces of each format, for measuring. Each gives its rows from `from` up to `to`.

const START = 900_792_000;
const NODES = 200;

const rows =
  (row, head = "") =>
  (from, to) =>
    (from === 0 ? head : "") +
    Array.from({ length: to - from }, (_, at) => row(from + at)).join("");
const date = (seconds) => new Date((START + seconds) * 1000).toISOString().slice(0, 19);
function request(row) {
  const item = Math.floor(20_000 ** ((row * Math.SQRT2) % 1));
  const client = `10.0.${row % 250}.${row % 13}`;
  return { time: Math.floor(row / 100), client, item, size: 500 + ((item * 7919) % 90_000) };
}
const fix = (node, step) => ({
  lat: (39.9 + node * 2e-4 + 0.01 * Math.sin(step / 90 + node)).toFixed(6),
  lon: (116.4 + 0.02 * Math.cos(step / 130 + 3 * node)).toFixed(6),
});
const pair = (row) => [row % NODES, (row + 1 + (row % 37)) % NODES];

export const TRACES = {
  "w3c.log": rows((row) => {
    const { time, client, item, size } = request(row);
    return `${date(time).replace("T", " ")} 10.1.1.1 GET /files/${item}.html - 443 ${client} Browser/1.0+(Test;+x64) 200 ${size} 12\n`;
  }, "#Fields: date time s-ip cs-method cs-uri-stem cs-uri-query s-port c-ip cs(User-Agent) sc-status sc-bytes time-taken\n"),
  "squid.log": rows((row) => {
    const { time, client, item, size } = request(row);
    return `${START + time}.250     20 ${client} TCP_MISS/200 ${size} GET http://www.example.org/files/${item}.html - HIER_DIRECT/10.1.1.1 text/html\n`;
  }),
  "json.log": rows((row) => {
    const { time, client, item, size } = request(row);
    const asked = { remote_ip: client, method: "GET", uri: `/files/${item}.html` };
    return `${JSON.stringify({ time: `${date(time)}Z`, request: asked, status: 200, size })}\n`;
  }),
  "time-id-size.tr": rows((row) => {
    const { time, item, size } = request(row);
    return `${time} ${item} ${size}\n`;
  }),
  "oracle.bin": (from, to) => {
    const bytes = Buffer.alloc(24 * (to - from), 0xff);
    for (let row = from; row < to; row++) {
      const { time, item, size } = request(row);
      for (const [at, word] of [time, item, 0, size].entries())
        bytes.writeUInt32LE(word, 24 * (row - from) + 4 * at);
    }
    return bytes;
  },
  "gps.csv": rows((row) => {
    const [node, step] = [row % NODES, Math.floor(row / NODES)];
    const { lat, lon } = fix(node, step);
    return `${node},${date(5 * step).replace("T", " ")},${lon},${lat}\n`;
  }),
  "tracks.gpx": rows((row) => {
    const [node, step] = [Math.floor(row / 5000), row % 5000];
    const { lat, lon } = fix(node, step);
    const point = `<trkpt lat="${lat}" lon="${lon}"><ele>50</ele><time>${date(5 * step)}Z</time></trkpt>\n`;
    return `${step === 0 ? "<trk><trkseg>\n" : ""}${point}${step === 4999 ? "</trkseg></trk>\n" : ""}`;
  }, "<gpx>\n"),
  "sumo.xml": rows((row) => {
    const [node, step] = [row % NODES, Math.floor(row / NODES)];
    const [x, y] = [Math.sin, Math.cos].map((it) =>
      (1500 + 1400 * it(step / 99 + node)).toFixed(2),
    );
    const car = `<vehicle id="car${node}" x="${x}" y="${y}" angle="90.00" type="car" speed="12.00" lane="e0_0"/>\n`;
    return `${node === 0 ? `<timestep time="${step}.00">\n` : ""}${car}${node === NODES - 1 ? "</timestep>\n" : ""}`;
  }, "<fcd-export>\n"),
  "haggle.dat": rows((row) => `${pair(row).join("\t")}\t${row}\t${row + 300}\t1\t0\n`),
};
