import { Controller, Get } from "@nestjs/common";
import { ApiOkResponse } from "@nestjs/swagger";
import { CashFlow } from "./report.dto";

@Controller("reports")
export class ReportsController {
  @Get("cash-flow")
  @ApiOkResponse({ type: CashFlow })
  cashFlow(): CashFlow {
    return { lines: [], totals: {} };
  }
}
