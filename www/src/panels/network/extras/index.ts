export { paintBurdens } from "./burdens";
export { describe } from "./describe";
export { paintHearing, paintRingLabels } from "./hearing";
export { paintKeys } from "./legend";
export { paintService } from "./service";
