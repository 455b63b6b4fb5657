import { shortPath } from "../plugins/frames.ts";

const MOST_CHARACTERS = 8000;

/** What went wrong in Python. The message has the traceback, so our own frames would add nothing. */
export class PythonError extends Error {
  constructor(report: string) {
    super(report.replace(/(?<=^ {2}File ")[^"\n]+/gm, shortPath).slice(0, MOST_CHARACTERS));
  }
}
