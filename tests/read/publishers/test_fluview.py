"""FluView's downloads, with invented figures. MMWR week 53 of 2025 ends on Saturday 3 January 2026."""

from tables import answered, as_zip, feed_of, figures_of, places_of

ILINET = (
    "PERCENTAGE OF VISITS FOR INFLUENZA-LIKE-ILLNESS REPORTED BY SENTINEL PROVIDERS\n"
    "REGION TYPE,REGION,YEAR,WEEK,% WEIGHTED ILI,%UNWEIGHTED ILI,AGE 0-4,ILITOTAL,NUM. OF PROVIDERS,TOTAL PATIENTS\n"
)
NATION = ILINET + "National,X,2025,53,2.125,2,10,40,9,2000\nNational,X,2026,1,3.25,3,12,60,9,2000\n"
LABS = (
    '"Beginning for the 2015-16 season, reports are presented separately."\n'
    "REGION TYPE,REGION,YEAR,WEEK,TOTAL SPECIMENS,TOTAL A,TOTAL B,PERCENT POSITIVE,PERCENT A,PERCENT B\n"
    "HHS Regions,Region 1,2026,1,200,9,2,5.5,4.5,1\nHHS Regions,Region 2,2026,1,X,X,X,X,X,X\n"
)


def test_the_nations_weighted_share_of_visits_is_on_mmwr_weeks():
    assert figures_of(NATION, "percent") == {"US": {"2026-01-03": 2.125, "2026-01-10": 3.25}}
    assert places_of(feed_of(NATION))["US"].series["percent"].unit == "percent_of_visits"


def test_states_have_the_unweighted_share_and_none_where_no_patient_was_seen():
    rows = "States,Georgia,2026,1,X,1.5,X,15,4,1000\nStates,Florida,2026,1,X,X,X,X,X,X\n"
    rows += "States,Iowa,2026,1,X,0,X,0,0,0\n"
    assert figures_of(ILINET + rows, "percent") == {"US-GA": {"2026-01-10": 1.5}}


def test_laboratories_give_positives_of_both_types_and_lead_with_their_share():
    assert figures_of(LABS) == {"hhs-region-1": {"2026-01-10": 11}}
    assert figures_of(LABS, "percent") == {"hhs-region-1": {"2026-01-10": 5.5}}
    assert feed_of(LABS).source.measure == "percent"


def test_the_zip_offers_only_the_tables_that_can_be_read():
    subtypes = "REGION TYPE,REGION,YEAR,WEEK,TOTAL SPECIMENS,A (H3)\nNational,X,2026,1,5,2\n"
    files = {"ILINet.csv": NATION, "ICL_NREVSS_Clinical_Labs.csv": LABS, "ICL_NREVSS_Public_Health_Labs.csv": subtypes}
    packed = as_zip(files)
    assert {feed_of(packed, **keys).source.preset for keys in answered(packed)} == {"fluview", "fluview-labs"}
    del files["ILINet.csv"]
    assert feed_of(as_zip(files)).source.preset == "fluview-labs"


def test_it_is_not_published_as_another_disease():
    assert answered(NATION, disease="dengue") == [{"disease": "influenza"}]
