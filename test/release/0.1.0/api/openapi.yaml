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
  /v1/orders/{id}:
    put:
      tags:
        - orders
      summary: Save an order
      operationId: saveOrder
      parameters:
        - name: id
          in: path
          required: true
          schema:
            type: string
        - name: notify
          in: query
          schema:
            type: boolean
        - name: If-Match
          in: header
          required: true
          schema:
            type: string
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Order"
      responses:
        "200":
          description: As saved.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Order"
        "304":
          description: Not Modified
        "500":
          description: Internal Server Error
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Failure"
info:
  title: Shop
  version: "2.1.0"
  description: Sells things.
components:
  schemas:
    AuthUser:
      type: object
      properties:
        login:
          type: string
      required:
        - login
      additionalProperties: false
    Bank:
      type: object
      properties:
        kind:
          type: string
          enum:
            - BANK
        via:
          type: string
          enum:
            - TRANSFER
      required:
        - kind
        - via
      additionalProperties: false
    Card:
      type: object
      properties:
        kind:
          type: string
          enum:
            - CARD
        via:
          type: string
          enum:
            - TERMINAL
      required:
        - kind
        - via
      additionalProperties: false
    Decimal:
      type: string
      pattern: "^\\d+\\.\\d\\d$"
    Failure:
      type: object
      properties:
        message:
          type: string
      required:
        - message
      additionalProperties: false
    Order:
      description: Something bought.
      type: object
      properties:
        order_id:
          type: string
        placed_by:
          $ref: "#/components/schemas/User"
        state:
          type: object
          properties:
            tag:
              type: string
              enum:
                - OPEN
                - IN_TRANSIT
          required:
            - tag
          additionalProperties: false
        lines:
          $ref: "#/components/schemas/Page.OrderLine"
        coupons:
          type: array
          items:
            type: string
          uniqueItems: true
        stock_by_shelf:
          type: object
          description: "Keys: `number` (a number as a string)."
          x-jsonschema-propertyNames:
            type: string
            pattern: "^-?(?:0|[1-9]\\d*)(?:\\.\\d+)?(?:e[+-]\\d+)?$"
          additionalProperties:
            type: boolean
          example:
            "1": true
            "2": false
        note:
          type: string
          nullable: true
      required:
        - order_id
        - placed_by
        - state
        - lines
        - coupons
        - note
      additionalProperties: false
    OrderLine:
      type: object
      properties:
        unit_price:
          $ref: "#/components/schemas/Decimal"
      required:
        - unit_price
      additionalProperties: false
    Page.OrderLine:
      type: object
      properties:
        items:
          type: array
          items:
            $ref: "#/components/schemas/OrderLine"
      required:
        - items
      additionalProperties: false
    Payment:
      oneOf:
        - $ref: "#/components/schemas/Card"
        - $ref: "#/components/schemas/Bank"
      discriminator:
        propertyName: via
        mapping:
          TERMINAL: "#/components/schemas/Card"
          TRANSFER: "#/components/schemas/Bank"
    User:
      type: object
      properties:
        iban:
          type: string
      required:
        - iban
      additionalProperties: false
