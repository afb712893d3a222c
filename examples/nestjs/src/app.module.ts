import { Module } from "@nestjs/common";
import { OrdersController } from "./orders/orders.controller";
import { ReportsController } from "./reports/reports.controller";

@Module({ controllers: [OrdersController, ReportsController] })
export class AppModule {}
