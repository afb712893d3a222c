# Written by hand.
openapi: 3.0.3
paths:
  /latest:
    get:
      responses:
        "200":
          description: The newest order
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Order" }
