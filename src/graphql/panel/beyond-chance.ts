import { Float } from "type-graphql";
import { OptionalField, Output } from "../decorators.js";

@Output(
  "BeyondChance",
  "Agreement corrected for chance (Krippendorff's alpha): 1 is unanimous, and random answers give about 0. " +
    "It can be negative. Each expert counts once.",
)
export class BeyondChanceType {
  @OptionalField(() => Float, "On which element is ahead, where the case does not fix that. Null with too few votes.")
  order!: number | null;
  @OptionalField(() => Float, "On the size of a difference, among those who agree on its order. Null with too few.")
  grade!: number | null;
}
