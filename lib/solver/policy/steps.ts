/** The stages, as functions that each add one result to a record. */
export { addLower } from "./add_lower.ts";
export { addUpper } from "./add_upper.ts";
export { addReduction } from "./add_reduction.ts";
export { addClassification } from "./add_classification.ts";
export { addEnumeration, eachTour } from "./add_enumeration.ts";
