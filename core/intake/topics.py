"""What the ordinary headings of a form are about. A heading on no known topic is one that may need a question."""

from ..text import vocabulary as v

SECRET = v.any_of(r"""
    pass_?words?\w* pass_?codes? passphrase passwd pwd_hash ^pass$ ^pw$ secrets? tokens? api_key hash salt pin_code
    otp security_(code|answer|question) ssn social_security card_number credit_card cvv iban passwort kennwort
    mot_de_passe contrasena senha wachtwoord door_code access_code key_code 密码""")
FORM_NOISE = v.any_of(r"""
    start_(time|date)$ ip_address response_id respondent_id submission_id duration user_language collector_id
    latitude longitude network_id recaptcha browser user_agent""")
PERSONAL = v.any_of(r"""
    \w*phone\w* mobile cell tel telefon\w* contact whatsapp address street post_?code postal zip dob birth\w* born
    medical medications? medicine health allerg\w+ diet\w* religio\w+ ethnic\w* race caste sexual orientation
    passport parents? guardians? mothers? fathers? emergency next_of_kin income photo picture instagram facebook
    social_media url signature insurance blood aadhaa?r middle""")
RELATION = v.any_of(r"""
    tutors? advis[eo]rs? supervisors? teachers? mentors? siblings? twin brother sister coach managers? referred
    sponsor interviewer (entered|checked|approved|created|modified)_by""")
REMARK = v.any_of(r"""
    anything_else comments? notes? remarks? should_know describe description tell_us about_(you|yourself|me) bio why
    reasons? explain feedback concerns? additional_info\w* other_info\w* special_requests? message bemerkung\w*
    anmerkung\w* kommentar\w* commentaires? remarques? observ\w+ comentarios? opmerking\w*""")
PARTY = (
    r"(party|group|family|booking) size|size of|(number|no|num) (of |in )?(people|persons|guests|adults|children|party)"
)
PARTY += r"|how many (people|guests|persons|in)|head ?count|pax|plus ones?|^(adults|children|kids|persons|people)$"
PARTY += r"|accompan\w+|(beds|places|spaces) (needed|required)|travelling with"
DATES = r"arriv\w+|depart(ure|s|ing)?|check ?(in|out)|move (in|out)|nights?|dates?|from|until|leaving on|session|week"
HABITS = {
    "bedtime": (
        r"bed ?time|go to (bed|sleep)|sleep\w*|night owl|early (bird|riser)"
        r"|morning person|chronotype|lights out"
    ),
    "waking time": r"wake\w*|waking|get up",
    "tidiness": r"tid(y|iness)|mess(y|iness)|neat\w*|clean\w*|organi[sz]ed",
    "smoking": r"smok\w+|vap(e|es|ing)|rauch\w+|fume\w*|fuma\w*",
    "snoring": r"snor\w+|schnarch\w+",
    "guests": (
        r"(overnight|have|having|often|frequent) (\w+ )?(guests?|visitors?)|^guests$"
        r"|visitors?|guests? (freq\w+|policy|over)"
    ),
    "study habits": r"study (in|habits?|style|time|environment|hours|place|location)|where do you study|studying",
    "room temperature": r"temperature|temp",
    "noise": r"noise|noisy|quiet\w*|loud|music",
    "drinking": r"alcohol|drink\w*",
    "sociability": r"social\w*|introver\w+|extrover\w+|extraver\w+|party(ing)?|parties",
}
HABIT = "|".join(HABITS.values())
ORDINARY = v.any_of(r"""
    age ages years? yr grades? class form semester cohort batch stream section division major minor courses?
    programm?e?s? departments? dept branch faculty school college university institution institute organi[sz]ation
    company affiliation employer degree subjects? discipline study studies level standing country nationality
    citizen\w* city town hometown state province region district distance origin languages? international domestic
    transfer exchange returning athlete sports? hobb(y|ies) interests? activit\w+ clubs? instrument vegetarian vegan
    food meals? t_?shirt shirt height weight paid payment deposit fees? price cost amount balance budget rent
    scholarship consent agree\w* terms acknowledg\w+ confirm\w* permission privacy gdpr newsletter car parking bike
    bus transport\w* attendance marks? c?gpa cpi exam test scores? percent\w* pronouns? title salutation mbti
    personality openness conscientiousness agreeableness neuroticism pets? role position job occupation category
    type status ticket homeroom tutor_group advisory gaming games? cooking religio\w+ ethnic\w* race lifestyle
    habits? schedule importan\w+ alter jahrgang klasse classe curso edad sen send eal iep ell esl fsm gifted
    attainment ability behaviou?r swim\w* poster talk shoe totals? sum count idade leeftijd klas studiengang filiere
    carrera turma colou?r""")
LEAVING = v.any_of(r"""
    withdrawn? withdrew cancel(l?ed)? cancel+ation declined deferred inactive no_show
    not_(attending|coming|staying|going) dropped(_out)? left commut\w+
    day_(student|pupil|only|guest|camper|visitor|scholar|pass|delegate|ticket)s? off_(campus|site) non_?resident\w*
    own_(accommodation|arrangements?|housing|lodging) liv\w+_(at_home|out)
    no_(bed|room|accommodation|housing|lodging) refunded
    rejected abgesagt storniert annule cancelado opt(ed|s)?_out""")
STAYING = v.any_of(r"""
    (need|needs|needed|require[sd]?|wants?|request\w*|book\w*)_(\w+_){0,3}(bed|room|housing|accommodations?|lodging|hostel|hotel)
    (bed|room|housing|accommodations?|lodging|hostel|hotel)_(needed|required|requested|wanted)
    stay(ing|s)?(_overnight|_over|_on_site)? overnight$ sleep\w*_(over|on_site|here|in) attending coming going
    participating boarder boarding residential resident$ on_(campus|site) liv\w+_in$ rsvp
    ^(housing|accommodation|lodging)$ ubernacht\w+""")


def is_known(words: str) -> bool:
    """Whether a heading is on a topic that has no bearing on who shares which room."""
    return v.has(words, ORDINARY, PERSONAL, RELATION, REMARK, FORM_NOISE, v.GENDER, HABIT)
