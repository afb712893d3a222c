export interface User {
  iban: string;
}
