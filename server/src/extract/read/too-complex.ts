/** Abandons the field in hand. Its message is a sentence that says which limit was passed. */
export class TooComplex extends Error {}
