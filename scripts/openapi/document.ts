import { group } from "d3-array";
import { errorBodySchema } from "@/lib/api/errors";
import { type Access, successStatus } from "@/lib/api/route";
import packageJson from "@/package.json";
import { definitionOf, type JsonSchema, referenceTo, schemasUsedBy } from "./components";
import { type DeclaredRoute, findRoutes } from "./routes";

const SECURITY_SCHEMES = {
  token: { type: "http", scheme: "bearer", description: "Made on the account page." },
  session: { type: "apiKey", in: "cookie", name: "surgeplan.session_token", description: "Set by signing in." },
};

function jsonContent(schema: JsonSchema): object {
  return { "application/json": { schema } };
}

function securityFor(role: Access): object[] {
  if (role === "anyone") return [];
  return role === "account" || role === "admin" ? [{ session: [] }] : [{ token: [] }, { session: [] }];
}

function parametersOf({ path, query }: DeclaredRoute): object[] {
  const { properties = {}, required = [] } = query ? definitionOf(query) : {};
  return [
    ...[...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
      name,
      in: "path",
      required: true,
      schema: { type: "string" },
    })),
    ...Object.entries(properties).map(([name, schema]) => ({
      name,
      in: "query",
      required: required.includes(name),
      schema,
    })),
  ];
}

function operationOf(route: DeclaredRoute): object {
  const { method, path, role, summary, description, body, response, files = [] } = route;
  const content = {
    ...(response && jsonContent(referenceTo(response))),
    ...Object.fromEntries(files.map((mediaType) => [mediaType, {}])),
  };
  return {
    operationId:
      method.toLowerCase() +
      path.slice("/api".length).replace(/\W+(\w?)/g, (_, letter: string) => letter.toUpperCase()),
    tags: [path.split("/")[2]],
    summary,
    description,
    "x-role": role,
    security: securityFor(role),
    parameters: parametersOf(route),
    requestBody: body && { required: !body.safeParse({}).success, content: jsonContent(referenceTo(body)) },
    responses: {
      [successStatus(route)]: { description: "Success", content },
      default: { $ref: "#/components/responses/Refusal" },
    },
  };
}

export async function openApiDocument(): Promise<object> {
  const paths = Object.fromEntries(
    [...group(await findRoutes(), ({ path }) => path)].map(([path, routes]) => [
      path,
      Object.fromEntries(routes.map((route) => [route.method.toLowerCase(), operationOf(route)])),
    ]),
  );
  const responses = { Refusal: { description: "What went wrong", content: jsonContent(referenceTo(errorBodySchema)) } };
  return {
    openapi: "3.1.0",
    info: { title: "Surgeplan", version: packageJson.version, description: packageJson.description },
    paths,
    components: { securitySchemes: SECURITY_SCHEMES, responses, schemas: schemasUsedBy({ paths, responses }) },
  };
}
