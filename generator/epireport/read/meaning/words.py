"""The words of which a heading for figures is made, in five languages. The lists are model-made."""

from epireport.read.headings import CUMULATIVE, FILLERS, NEW, TOTAL, key, measure_headings

_WORDS = {
    "cases": "notification, detections, detected, notifications, notified, notificados, notificacoes, "
    "erkrankungen, erkrankte, meldungen, nachweise",
    "positive": "positive, positives, positive tests, pos, positivos, positivas, positifs, positiv, positivi",
    "admissions": "hospitalization, hospitalisation, admission, internacoes, hospitalizacoes",
    "hosp": "hosp",
    "new": "inc, incident",
    "tests": "test, tested, specimens, samples, muestras, amostras, prelevements, proben, exames",
    "visits": "visit, ed visits, er visits, emergency department visits, emergency visits, consultation, "
    "consultations, consultas, attendances, atendimentos, konsultationen, arztbesuche, passages",
    "percent": "%, pct, perc, percentage, per cent, porcentaje, porcentagem, percentual, pourcentage, prozent",
    "share": "proportion, prop, share, fraction, proporcion, proporcao, anteil",
    "positivity": "positivity, positivity rate, positive rate, pos rate, tpr, positividad, tasa de positividad, "
    "positividade, taxa de positividade, positivite, taux de positivite, positivenanteil, positivenrate, positivrate",
    "rate": "rates, incidence, tasa, incidencia, taxa, taux, inzidenz",
    "concentration": "conc, viral load, virus load, viruslast, carga viral, charge virale, concentracion, "
    "concentracao, konzentration, wastewater, abwasser, aguas residuales, eaux usees, copies, gene copies, copias, "
    "genkopien",
    "copies_per_litre": "copies per litre, copies per liter, copies per l, copies l, gc l, gc per l, gc per litre, "
    "gc per liter, copias por litro, copias l, copies par litre, genkopien pro liter, kopien pro liter",
    "confirmed": "confirmed, lab confirmed, laboratory confirmed, conf, confirmados, confirmadas, confirmes, "
    "bestatigt, bestatigte, bestaetigte, laborbestatigte",
    "probable": "probable, probables, provaveis, wahrscheinliche",
    "suspected": "suspected, suspect, suspects, susp, sospechosos, suspeitos, verdacht, verdachtsfalle",
    "female": "female, females, women, mujeres, femenino, mulheres, feminino, femmes, weiblich, frauen",
    "male": "male, males, men, hombres, varones, masculino, homens, hommes, mannlich, manner",
    "whole": "overall, all, all ages, both sexes, citywide, statewide, nationwide, national, insgesamt, ensemble",
    "derived": "smoothed, smooth, avg, average, mean, median, rolling, moving, ma, trend, lower, upper, ci, min, max, "
    "est, estimate, estimated, predicted, forecast, expected, baseline, threshold, change, diff, growth, lag, prev, "
    "previous, last, rank, log, sd, ratio, cfr, fatality, active, recovered, negative, discarded, pending, excess, "
    "missing, coverage, vaccine, vaccination, doses, id, code, date, flag, media, promedio, moyenne, mittelwert, "
    "vorhersage, activos, ativos, actifs, recuperados, descartados, negativos, letalidad, letalite",
    "filler": "counts, value, disease, in, for, with, due to, dus a, dus au, dus a la, de la, del, "
    "da, do, du, des, d, por, par, an, nombre, "
    "cantidad, quantidade, zahl, population, pop, people, persons, inhabitants, habitantes, habitants, hab, einwohner, "
    "per day, per week, per month, by day, by week, monthly, wk, age, ages, aged, pcr",
}
KINDS = (
    {heading: role for heading, role in measure_headings().items() if "confirm" not in heading}
    | {key(word) or word: kind for kind, words in _WORDS.items() for word in words.split(", ")}
    | dict.fromkeys(FILLERS - {"covid", "19"}, "filler")
    | dict.fromkeys(NEW, "new")
    | dict.fromkeys(TOTAL, "total")
    | dict.fromkeys(CUMULATIVE, "cumulative")
)
"""Each word or phrase, without spaces, has the measure that it names or the part that it plays."""
