/** The words for time in each language. To add a language, write one more table and list it in `LANGUAGES`. */

export type TimeUnit = 'millisecond' | 'second' | 'minute' | 'hour' | 'workingDay' | 'day' | 'week' | 'month' | 'year';

/** Each string lists phrases, separated by `|`. Case, hyphens between words and dots after words do not matter. */
export interface Language {
  units: Record<TimeUnit, string>;
  /** Keyed by value. */
  numbers: Record<string, string>;
  phrases: {
    /** Hours that count only while a calendar is open, which the words alone do not name. */
    workingHours: string;
    /** Between the parts of one duration, and after `between`. */
    and: string;
    or: string;
    /** Before, and between, the two ends of a range. */
    between: string;
    from: string;
    to: string;
    /** Before a duration. */
    atMost: string;
    atLeast: string;
    deadline: string;
    every: string;
    /** Single words that make a deadline of a time even if a few words stand between. */
    within: string;
    /** What may open a line that states a duration. */
    duration: string;
    /** After a duration. */
    orLess: string;
    orMore: string;
    /** Before, or after, a time that is no wait: a rate, a time of day, an age, a time counted backwards. */
    noWaitBefore: string;
    noWaitAfter: string;
    /** Whole lines that say who is in control. */
    agent: string;
    environment: string;
  };
}

const english: Language = {
  units: {
    millisecond: 'ms|msec|millis|millisecond|milliseconds',
    second: 's|sec|secs|second|seconds',
    minute: 'm|min|mins|minute|minutes',
    hour: 'h|hr|hrs|hour|hours',
    workingDay:
      'working day|working days|business day|business days|work day|work days|workday|workdays|weekday|weekdays',
    day: 'd|day|days|calendar day|calendar days',
    week: 'w|wk|wks|week|weeks',
    month: 'mo|mos|mth|mths|month|months',
    year: 'y|yr|yrs|year|years',
  },
  numbers: {
    0.25: 'a quarter of an|quarter of an',
    0.5: 'half a|half an|a half|half',
    1: 'a|an|one',
    1.5: 'one and a half',
    2: 'two',
    3: 'three',
    4: 'four',
    5: 'five',
    6: 'six',
    7: 'seven',
    8: 'eight',
    9: 'nine',
    10: 'ten',
    11: 'eleven',
    12: 'twelve',
    14: 'fourteen',
    15: 'fifteen',
    20: 'twenty',
    24: 'twenty four',
    30: 'thirty',
    40: 'forty',
    45: 'forty five',
    48: 'forty eight',
    50: 'fifty',
    60: 'sixty',
    70: 'seventy',
    80: 'eighty',
    90: 'ninety',
    100: 'hundred|a hundred|one hundred',
  },
  phrases: {
    workingHours: 'working hour|working hours|business hour|business hours',
    and: 'and',
    or: 'or',
    between: 'between',
    from: 'from',
    to: 'to',
    atMost:
      'max|maximum|maximum of|at most|up to|no more than|not more than|no longer than|not longer than|less than|under',
    atLeast: 'min|minimum|minimum of|at least|no less than|not less than|more than|longer than',
    deadline: 'within|deadline|due within|due in|no later than|not later than',
    every: 'every|each',
    within: 'within|during',
    duration: 'duration|takes|lasts',
    orLess: 'max|maximum|at most|or less|at the latest',
    orMore: 'minimum|at least|or more',
    noWaitBefore: 'at|per|once|twice|times|x|age|aged|before|until|by|last|past|previous|minus|in the first',
    noWaitAfter:
      'before|prior|pre|preop|preoperative|preoperatively|ahead|ago|earlier|early|in advance|old|of age|left|remaining|and a half',
    agent: 'agent controlled|controlled by the agent|control: agent|decision',
    environment: 'environment controlled|controlled by the environment|control: environment',
  },
};

const german: Language = {
  units: {
    millisecond: 'millisekunde|millisekunden',
    second: 'sek|sekunde|sekunden',
    minute: 'minute|minuten',
    hour: 'std|stdn|stunde|stunden',
    day: 'tg|tag|tage|tagen|tages|kalendertag|kalendertage|kalendertagen',
    workingDay: 'arbeitstag|arbeitstage|arbeitstagen|arbeitstages|werktag|werktage|werktagen|werktages',
    week: 'wo|woche|wochen',
    month: 'mon|monat|monate|monaten|monats',
    year: 'jahr|jahre|jahren|jahres',
  },
  numbers: {
    0.25: 'eine viertel|einer viertel',
    0.5: 'eine halbe|einer halben|ein halber|ein halbes|einen halben|einem halben|halbe',
    1: 'ein|eine|einer|einem|einen|eines',
    1.5: 'anderthalb|eineinhalb',
    2: 'zwei',
    3: 'drei',
    4: 'vier',
    5: 'fünf',
    6: 'sechs',
    7: 'sieben',
    8: 'acht',
    9: 'neun',
    10: 'zehn',
    11: 'elf',
    12: 'zwölf',
    14: 'vierzehn',
    15: 'fünfzehn',
    20: 'zwanzig',
    24: 'vierundzwanzig',
    30: 'dreißig|dreissig',
    40: 'vierzig',
    45: 'fünfundvierzig',
    48: 'achtundvierzig',
    50: 'fünfzig',
    60: 'sechzig',
    90: 'neunzig',
  },
  phrases: {
    workingHours: 'arbeitsstunde|arbeitsstunden',
    and: 'und',
    or: 'oder',
    between: 'zwischen',
    from: 'von',
    to: 'bis',
    atMost: 'maximal|höchstens|längstens|bis zu|bis|weniger als|nicht mehr als|nicht länger als|unter',
    atLeast: 'mind|minimal|mindestens|wenigstens|mehr als|länger als|nicht weniger als',
    deadline: 'innerhalb|innerhalb von|innerhalb der|innert|binnen|frist|spätestens|spätestens nach|spätestens in',
    every: 'alle|jede|jeden|jedes',
    within: 'innerhalb|innert|binnen|während',
    duration: 'dauer|dauert|bearbeitungszeit',
    orLess: 'maximal|höchstens|oder weniger',
    orMore: 'mindestens|oder mehr',
    noWaitBefore: 'um|pro|je|mal|einmal|zweimal|alter|vor|letzte|letzten|in den ersten|in der ersten',
    noWaitAfter: 'vor|vorher|vorab|zuvor|davor|prä|präop|präoperativ|bevor|früher|im voraus|alt',
    agent: 'agentengesteuert|entscheidung',
    environment: 'umgebungsgesteuert',
  },
};

/** What needs no language. */
export const SIGNS: Partial<Language['phrases']> = {
  and: ',|+',
  to: '-|..|...|…',
  atMost: '<|<=|≤',
  atLeast: '>|>=|≥',
  noWaitBefore: '/',
};

export const LANGUAGES: readonly Language[] = [english, german];
