namespace CompLoc.Core.Search;

/// <summary>The study has too many plans to enumerate, or needs more memory than is at hand. Thrown before the work starts.</summary>
public sealed class StudyTooLargeException(string message) : Exception(message);
