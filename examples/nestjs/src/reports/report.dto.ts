import { ApiProperty } from "@nestjs/swagger";

export class LineItem {
  @ApiProperty()
  account: string;

  @ApiProperty()
  balance: number;
}

export class CashFlow {
  @ApiProperty({ type: [LineItem] })
  lines: LineItem[];

  @ApiProperty()
  totals: Record<string, number>;
}
