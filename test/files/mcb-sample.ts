const numbered = (key: string, ...values: unknown[]) =>
  values.map((value, at) => `${key.replace("#", String(at + 1))}=${value}`);

/** An invented model. Its stored scores are 0.75 × comfort + 0.25 × speed. */
export const MODEL = [
  ["[Version]", "Numero=250", "[Sac a dos]", "Invest=12.00", "Nombre contr=0"],
  [
    "[Liste stimuli]",
    "Nombre=2",
    numbered("Nom#", "Gare", "Métro"),
    numbered("Cout#", "5.00", "9.50"),
    numbered("CoteGlobale#", "87.50", "-12.50"),
  ],
  [
    "[Liste criteres]",
    "Nombre=4",
    numbered("Nom#", "Trajet", "Qualité", "Confort", "Vitesse"),
    numbered("Index parent#", 0, 1, 2, 1),
    numbered("Fondamental#", 0, 0, 1, 1),
  ],
  ["[Commentaires du stimulus Gare]", "Nombre lignes=1", "l0=Près du port"],
  [
    "[Parametres du critere Trajet]",
    "Nombre niveaux=3",
    numbered("MatJugLigne#", "@>>", "C@B", "A>@"),
    numbered("EchelleCourante#", "0.00", "75.00", "25.00"),
  ],
  ["[Parametres du critere Qualité]"],
  ["[Parametres du critere Confort]", "Type descripteur=2", "Nombre niveaux=3", "Numero bon=3", "Numero neutre=2"],
  [
    numbered("Niv#", "bas", "moyen", "élevé"),
    numbered("Perm(#)", 3, 2, 1),
    numbered("MatJugLigne#", "@>>", "A@>", "PC@"),
    numbered("EchelleCourante#", "-50.00", "0.00", "100.00"),
  ],
  [
    "[Parametres du critere Vitesse]",
    "Unite=km/h",
    "Type descripteur=3",
    "Nombre niveaux=2",
    "Numero bon=1",
    "Numero neutre=2",
  ],
  [
    numbered("Niv#", 60, 20),
    numbered("Perm(#)", 1, 2),
    numbered("MatJugLigne#", "@G", ">@"),
    numbered("EchelleCourante#", "100.00", "0.00"),
  ],
  ["[Impacts des stimuli]", numbered("Impacts#", 31, 11), numbered("ImpactsValeurs#sur1", 40, 60)],
]
  .flat(2)
  .join("\r\n");
