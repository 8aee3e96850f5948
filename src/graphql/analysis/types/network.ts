import { ID } from "type-graphql";
import type * as portfolio from "../../../portfolio/index.js";
import { registerEnum, RequiredField, OptionalField, Output } from "../../decorators.js";
import { Revision } from "./common.js";

const EdgeTypeEnum = registerEnum<portfolio.EdgeType>("EdgeType", "How projects depend on one another.", {
  cost: "Together they change a cost.",
  performance: "Together they change a performance.",
  value: "Together they add or lose value directly.",
  requires: "The source needs the target.",
  exclusive: "At most one of them is selected.",
  mandatory: "Some of them must be selected.",
  limit: "Not all of them may be selected.",
});

@Output("NetworkNode", "A project, or the point where an interaction or a rule joins other than two projects.")
class NetworkNodeType implements portfolio.NetworkNode {
  @RequiredField(() => ID, "The project. A junction's id starts with `@`.") id!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @RequiredField(() => Boolean, "It is not a project.") junction!: boolean;
}

@Output("NetworkEdge", "One way in which two nodes are linked. Only REQUIRES has a direction.")
class NetworkEdgeType implements portfolio.NetworkEdge {
  @RequiredField(() => ID, "One node.") source!: string;
  @RequiredField(() => ID, "The other.") target!: string;
  @RequiredField(() => EdgeTypeEnum, "How they are linked.") type!: portfolio.EdgeType;
  @RequiredField(() => String, "The type in words: for a performance, the name of its area or concern.") label!: string;
  @OptionalField(() => ID, "The interaction that it comes from.") interaction!: string | null;
  @OptionalField(() => ID, "The rule that it comes from.") rule!: string | null;
  @OptionalField(() => ID, "For a cost, the resource.") resource!: string | null;
  @OptionalField(() => ID, "For a performance, the concern.") concern!: string | null;
  @OptionalField(() => ID, "For a performance, the concern's area.") area!: string | null;
}

@Output("Network", "How the projects depend on one another.")
export class NetworkType implements portfolio.Network {
  @Revision() revision!: number;
  @RequiredField(() => [NetworkNodeType], "Only those with an edge.") nodes!: NetworkNodeType[];
  @RequiredField(() => [NetworkEdgeType], "Two nodes may have several.") edges!: NetworkEdgeType[];
}
