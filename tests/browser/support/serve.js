// Serves dist/ for the tests, on the port that its argument names.

import { Hosts } from "./hosts.js";

await Object.assign(new Hosts(), { port: Number(process.argv[2]) }).site({ folder: "/" });
