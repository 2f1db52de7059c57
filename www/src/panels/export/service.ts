// Runs in a worker, since a time series replays the run.

import { seriesCsv } from "../../../pkg/lab";

export const service = { seriesCsv };
