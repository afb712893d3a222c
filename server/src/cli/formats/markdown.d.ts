/** The build reads a page of the manual as text. */
declare module "*.md" {
  const text: string;
  export default text;
}
