/** A command's thread, whose searches hire helpers at once. */
import "../../pipelines/thread.ts";
import { WORK_LIMITS } from "../../lib/solver/parameters.ts";

WORK_LIMITS.hireAfter = 0;
