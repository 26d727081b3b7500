namespace Mpex.Shell.Messages;

/// <summary>The numbers in sysfiles/messages/ci.txt.</summary>
internal enum CiMessage
{
    UnknownCommand = 975,
    ProgramFailed = 976,
    ProgramAborted = 989,
    CommandTooLong = 8001,
    UnfinishedCommand = 8002,
    NestedTooDeeply = 8003,
    InternalFault = 8004,
    FileErrorAbove = 8005,
    NotExecutable = 8006,
    OnlyInBreak = 8007,
    NotInBreak = 8008,
    NotFromProgram = 8009,
    OnlyIn = 8010,
    MissingRedirection = 8011,
    CannotRedirect = 8012,
    NotSupported = 8013,
    NoHelp = 8014,
    UnreadableInput = 8015,
    NeedsCapability = 8016,

    Unmatched = 8020,
    BlocksTooDeep = 8021,
    NotACondition = 8022,
    LoopTooLong = 8023,
    IfAfterElse = 8024,

    ParameterRequired = 8030,
    TooManyArguments = 8031,
    BadParameterName = 8032,
    UnknownOption = 8033,
    NotAUdcFile = 8034,
    UdcFileUnreadable = 8035,
    NotInCatalog = 8036,

    NotInHistory = 8040,
    EmptyHistory = 8041,
    BadEdit = 8042,
    EditTooLong = 8043,

    BadVariableName = 8100,
    VariableNameTooLong = 8101,
    NameIsValue = 8102,
    ReadOnlyVariable = 8103,
    PredefinedVariable = 8104,
    StringTooLong = 8105,
    VariableNotFound = 8106,
    VariableTableFull = 8107,
    NoVariableMatches = 8108,
    EndlessSubstitution = 8109,
    UnclosedBracket = 8110,
    JcwOutOfRange = 8111,
    EqualsInSetVar = 8112,
    InputTimedOut = 9003,
    EndOfInput = 900,

    Expected = 9800,
    ExpressionTooDeep = 9801,
    UnknownFunction = 9802,
    WrongArgumentCount = 9803,
    WrongType = 9804,
    DivisionByZero = 9805,
    Overflow = 9806,
    BadFunctionArgument = 9807,
    NoInformation = 9808,

    ExpectedHello = 1402,
    BadLogon = 1424,
    LogonLacksCapability = 1431,
    RemoteNeedsPassword = 8300,
    TooManySessions = 8301,

    NoJobCard = 8310,
    NoSuchJob = 8311,
    NotYourJob = 8312,
    BadJobName = 8313,
    BadTime = 8314,
    TooManyJobs = 8315,
    PauseTimedOut = 8316,
    NotListening = 8317,
    StrayData = 8318,
    NoSpoolFiles = 8319,
    JobOutsideStream = 8320,
    ConflictingTimes = 8321,
    TimeHasPassed = 8322,
    ListingLost = 8323,
    NoSuchSpoolFile = 8324,
    ExpectedBackReference = 8325,
    NoSpoolFileDeleted = 8326,
}

internal static class CiMessages
{
    private static readonly MessageCatalog<CiMessage> Catalog = new("ci");

    public static Message With(this CiMessage number, params object?[] arguments) => Catalog.Get(number, arguments);

    public static CommandException Error(this CiMessage number, params object?[] arguments) =>
        Catalog.Error(number, arguments);
}
