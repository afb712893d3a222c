import { Body, Controller, Get, Param, Post } from "@nestjs/common";
import { ApiBearerAuth, ApiCreatedResponse, ApiOkResponse, ApiOperation } from "@nestjs/swagger";
import { NewOrder, Order, Status } from "./order.dto";

@ApiBearerAuth()
@Controller("orders")
export class OrdersController {
  private readonly orders = new Map<string, Order>();

  @Post()
  @ApiOperation({ summary: "Place an order" })
  @ApiCreatedResponse({ type: Order })
  place(@Body() draft: NewOrder): Order {
    const order = { ...draft, id: crypto.randomUUID(), status: Status.Open };
    this.orders.set(order.id, order);
    return order;
  }

  @Get(":id")
  @ApiOperation({ summary: "Look up an order" })
  @ApiOkResponse({ type: Order })
  find(@Param("id") id: string): Order | undefined {
    return this.orders.get(id);
  }
}
