export const analysisResolvers = [] as const;
