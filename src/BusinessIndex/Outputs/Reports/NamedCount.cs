namespace BusinessIndex.Reports;

/// <summary>A named count on the page. <paramref name="Tone"/> is the class that colours it.</summary>
internal sealed record NamedCount(string Name, long Count, string? Note = null, string Tone = "main");
