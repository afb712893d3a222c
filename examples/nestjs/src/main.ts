import { NestFactory } from "@nestjs/core";
import { DocumentBuilder, SwaggerModule } from "@nestjs/swagger";
import { AppModule } from "./app.module";

async function bootstrap() {
  const app = await NestFactory.create(AppModule);
  app.setGlobalPrefix("api");
  const config = new DocumentBuilder().setTitle("Orders API").setVersion("1.0.0").addBearerAuth().build();
  SwaggerModule.setup("docs", app, () => SwaggerModule.createDocument(app, config));
  await app.listen(3000);
}

void bootstrap();
