import { ApiProperty, OmitType } from "@nestjs/swagger";
import { IsString } from "class-validator";

export enum Status {
  Open = "open",
  Shipped = "shipped",
}

export class LineItem {
  @ApiProperty({ example: "TEA-100" })
  sku: string;

  @ApiProperty({ minimum: 1 })
  quantity: number;
}

export class Order {
  @ApiProperty({ format: "uuid" })
  id: string;

  @ApiProperty({ enum: Status, enumName: "Status" })
  status: Status;

  @ApiProperty({ type: [LineItem] })
  items: LineItem[];

  @ApiProperty()
  note?: string;

  @IsString()
  coupon: string;
}

export class NewOrder extends OmitType(Order, ["id", "status"]) {}
