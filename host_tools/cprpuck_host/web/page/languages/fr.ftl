### Translated from en.ftl by an AI model. No native speaker has checked it.

language-name = Français
language-direction = ltr
language-credit = Cette traduction a été faite par un modèle d’IA. Aucune personne de langue maternelle française ne l’a vérifiée.

title = Coach de massage cardiaque
safety-warning = Pour s’exercer sur un mannequin ou un coussin. Jamais sur une personne.
safety-emergency = En cas d’urgence, appelez les secours.
hold-picture = Correct : le téléphone est attaché sur les mains, au-dessus du talon de la main. Incorrect : il est sous les mains.
hold-right = Au-dessus du talon de la main
hold-wrong = Jamais sous les mains
hold-how = Attachez le téléphone sur le dos de la main du dessus avec un bandeau ou des élastiques à cheveux : texte vers vous, son centre autant que possible au-dessus du talon de la main.
start-lesson = Apprenez le massage cardiaque en 3 minutes
start-practice = S’entraîner
start-test = Passer un test
watch = Voir un sauveteur simulé
choose-patient = Mannequin
choose-ratio = Insufflations
choose-length = Durée du test
choose-unit = Unité
choose-language = Langue
choose-sound = Son
patient-adult = Adulte
patient-child = Enfant
patient-infant = Bébé
breaths-none = Sans insufflation
breaths-after = 2 insufflations après { $count }
length-seconds = { $seconds } s
length-minutes = { $minutes } min
unit-mm = mm
    .name = Millimètres
unit-in = po
    .name = Pouces
earlier = Essais précédents
update-ready = Nouvelle version prête. La charger
limits = Ce qu’il détecte ou non
    .lines =
        Il mesure le déplacement du téléphone. Posez le mannequin ou le coussin au sol : l’enfoncement d’un lit compterait dans la profondeur.
        Avec un mannequin de bébé, attachez le téléphone à la main qui appuie.
        Il ne détecte ni si vous restez appuyé sur la poitrine, ni la position des mains, ni les insufflations.
        Ce n’est pas un dispositif médical, et un test réussi n’est pas un certificat.
        Les essais restent dans ce navigateur. Rien n’est envoyé, sauf si vous rejoignez un cours.
licences = Version { $version } et licences

coaching = Guidage
simulated = Sauveteur simulé.
simulated-nobody = Personne n’est mesuré.
simulated-no-sensor = Cet ordinateur n’a pas de capteur de mouvement. Pour vous entraîner, ouvrez cette page sur un téléphone.
cue-waiting = En attente du capteur
cue-ready = Préparez-vous
    .spoken = Préparez-vous
cue-start = Commencez
    .spoken = Commencez à masser
    .tip = Aucune compression détectée. Appuyez franchement, une fois à chaque bip.
cue-idle = Massez encore
cue-paused = En pause
cue-testing = Continuez
cue-time_up = Temps écoulé
    .spoken = Temps écoulé. Arrêtez
cue-good = Bien
    .spoken = C’est bien
    .tip = C’est ça. Continuez jusqu’à ce que la barre soit pleine.
cue-harder = Plus fort
    .spoken = Appuyez plus fort
    .tip = Enfoncez davantage. Gardez les bras tendus et utilisez votre poids.
cue-softer = Moins profond
    .spoken = Moins profond
    .tip = Enfoncez un peu moins : visez entre les deux lignes.
cue-release = Relâchez
    .spoken = Relâchez complètement
    .tip = Laissez la poitrine remonter entièrement après chaque compression.
cue-faster = Plus vite
    .spoken = Plus vite
    .tip = Accélérez : une compression par bip, presque deux par seconde.
cue-slower = Ralentissez
    .spoken = Ralentissez
    .tip = Ralentissez : une seule compression par bip.
cue-steady = Régulier
    .spoken = Soyez régulier
    .tip = Faites chaque compression comme la précédente.
cue-unsure = Incertain : continuez
    .tip = Le téléphone ne peut pas mesurer ces compressions. Attachez-le bien et appuyez à la verticale.
cue-resume = Reprenez
    .spoken = Reprenez les compressions
cue-switch = Relais
    .spoken = Changez de sauveteur
cue-breathe = Soufflez 2 fois
    .spoken = Faites deux insufflations
cue-fault = Sans signal : continuez
    .spoken = Pas de signal. Continuez
test-briefing = À genoux, placez vos mains. Il n’y aura ni bip ni conseil. Le chrono part à la première compression : continuez jusqu’à la fin.
live-depth = { $unit } de prof.
live-rate = par min ({ $band })
live-count = compressions
live-count-of = sur { $count }
live-count-over = au-delà de { $count }
stop = Arrêter
stop-checking = Ne bougez plus…
stop-refused = Ça bouge encore. Réessayez
warning-screen = Ce navigateur ne peut pas garder l’écran allumé. Réglez le verrouillage auto sur 5 minutes ou plus.
warning-voice = Pas de voix française sur ce téléphone : les consignes sont de courtes mélodies.
warning-sound = Le son s’est coupé. Touchez l’écran pour le rétablir.

trouble-slow = Le capteur de ce téléphone est trop lent : la profondeur est approximative et n’est pas évaluée. Le rythme et le nombre restent valables. Désactiver l’économie d’énergie peut aider.
trouble-polled = Ce navigateur lit le capteur de façon irrégulière : la profondeur est approximative et n’est pas évaluée. Le rythme et le nombre restent valables.
trouble-scale = Le capteur de ce téléphone mesure mal la pesanteur : la profondeur est trop imprécise pour être affichée.
trouble-useless = Le capteur de ce téléphone est bien trop lent : même le nombre est approximatif. Essayez un autre navigateur ou téléphone.
trouble-clipping = Certaines compressions étaient trop brusques pour le capteur de ce téléphone : leur profondeur n’est pas évaluée.
trouble-gaps = Les mesures du capteur ont des coupures, et les compressions voisines ne sont pas évaluées. Essayez de fermer d’autres applications.
trouble-rocking = Votre main bascule : la profondeur est incertaine. Appuyez à la verticale, sans l’incliner, et gardez le téléphone au-dessus du talon de la main.
trouble-interrupted = Le capteur a été interrompu. Tout ce qui précède est conservé. Gardez cette page au premier plan.

kind-practice = Entraînement
kind-test = Test de { $length }
kind-lesson = Première leçon
kind-simulated = Sauveteur simulé
verdict-passed = Réussi
verdict-failed = Non réussi
verdict-unjudged = Évaluation impossible
verdict-lesson-finished = Leçon terminée
verdict-lesson-unfinished = Leçon non terminée
score-out-of = sur 100
score-none = Pas de score
miss-depth-low = { $percent } % des compressions n’étaient pas assez profondes.
miss-depth-high = { $percent } % des compressions étaient trop profondes.
miss-rate_by_time-low = Vous avez massé trop lentement pendant { $percent } % du temps.
miss-rate_by_time-high = Vous avez massé trop vite pendant { $percent } % du temps.
miss-rate-low = { $percent } % des compressions étaient trop lentes.
miss-rate-high = { $percent } % des compressions étaient trop rapides.
reason-most_right = Pour réussir, il faut au moins { $needed } % dans la cible.
reason-no_compressions = Aucune compression n’a été détectée.
reason-walking = Le mouvement ressemble à de la marche, pas à des compressions thoraciques.
reason-unsure = { $unsure ->
        [one] { $unsure } compression sur { $count } n’a pas pu être mesurée avec certitude.
       *[other] { $unsure } compressions sur { $count } n’ont pas pu être mesurées avec certitude.
    }
reason-too_few = Trop peu de compressions pour évaluer : seulement { $count }.
reason-sensor_fault = Le capteur n’a rien fourni d’utilisable pendant { $seconds } s.
reason-cut_short = Le test a été arrêté après { $seconds } s sur { $test_seconds }.
reason-unfinished = Le test n’a pas été terminé.
reason-low_score = Le score est inférieur à { $needed }.
reason-wrong_cycles = Les pauses pour les insufflations n’ont pas eu lieu toutes les { $count } compressions.
reason-skipped_breaths =
    Les insufflations après { $count } compressions ont été omises { $times ->
        [one] une fois
       *[other] { $times } fois
    }.
reason-not_all_at_once = Seules { $percent } % des compressions avaient à la fois la bonne profondeur et le bon rythme ; il en faut { $needed } %.
reason-stopped = Vous avez cessé de masser après { $seconds } s sur { $test_seconds }.
reason-long_pause = Une pause a duré { $seconds } s ; la limite est de { $limit } s.
reason-hands_off = Vous avez massé { $percent } % du temps ; il faut { $needed } %.
advice-depth = À travailler : la profondeur
    .how = Appuyez à la verticale, toujours de la même façon : visez { $band } { $unit }.
    .low = Appuyez plus profondément : visez { $band } { $unit }.
    .high = Appuyez moins profondément : visez { $band } { $unit }.
advice-rate = À travailler : le rythme
    .how = Suivez les bips, de 100 à 120 par minute, et restez régulier.
    .low = Accélérez : entraînez-vous avec les bips, de 100 à 120 par minute.
    .high = Ralentissez : entraînez-vous avec les bips, de 100 à 120 par minute.
advice-hands_on = À travailler : ne pas s’interrompre
    .how = Continuez jusqu’au bout, et limitez chaque pause à moins de 10 secondes.
advice-ratio = À travailler : compter jusqu’aux insufflations
    .how = Comptez à voix haute et, au nombre prévu, arrêtez-vous pour deux insufflations.
advice-longer = Ensuite : tenir dans la durée
    .how = Rien à redire. Essayez de tenir ainsi pendant un test de deux minutes.
advice-refresh = Ensuite : garder la main
    .how = Rien à redire. Le geste se perd en quelques mois : entraînez-vous de nouveau dans quelques semaines.
not-kept = Ce navigateur n’a pas pu conserver l’essai. Enregistrez-le dans un fichier pour le garder.
cut-short = La page a été fermée pendant cet essai. Voici ce qu’elle avait enregistré.
again = Refaire
done = Terminé
save = Enregistrer
save-failed = Le fichier n’a pas pu être partagé. Réessayez.
save-why = Pour un bilan complet, enregistrez le fichier et ouvrez-le avec :
forget = Supprimer cet essai
forget-sure = Supprimer cet essai ?
result-depth = { $unit }, typique
result-rate = par min, typique
result-uncovered = Non mesurés : le relâchement complet de la poitrine, la fermeté du support et les insufflations.
result-unsure = Les compressions en gris n’ont pas été mesurées avec certitude.
result-untimed = Ce navigateur n’indique pas quand chaque mesure a été prise : la valeur d’une compression isolée peut être un peu faussée.
result-no-gyro = Ce téléphone n’a pas indiqué ses rotations : une main qui bascule passerait inaperçue, et peut ajouter un centimètre à la profondeur mesurée.
plot = Profondeur et rythme de chaque compression au fil du temps
plot-depth = Profondeur, { $unit }
plot-rate = Rythme, par minute

lesson-step = Étape { $step } sur { $steps }
lesson-leave = Quitter la leçon
lesson-next = Suivant
lesson-start = Commencer
lesson-passed = Bravo. Arrêtez et reposez-vous.
lesson-check = Vérifiez, puis alertez
    .picture = Un sauveteur à genoux près d’une personne au sol lui secoue l’épaule.
    .lines =
        Posez votre mannequin ou un coussin ferme au sol. Imaginez qu’un adulte s’est effondré. Faites seulement semblant : n’appelez pas pour de vrai.
        Vérifiez qu’il n’y a pas de danger. Secouez ses épaules et criez : « Est-ce que ça va ? »
    .question = Pas de réponse. Que faites-vous ?
answer-wait = Attendre son réveil
    .why = Chaque minute compte. Une personne qui ne réagit pas a besoin d’aide tout de suite.
answer-call = Appeler les secours
answer-water = Lui donner de l’eau
    .why = Une personne qui ne réagit pas pourrait s’étouffer. Appelez à l’aide.
lesson-call = Vérifiez la respiration
    .picture = Un téléphone sur haut-parleur est posé près de la personne, pendant que le sauveteur observe sa poitrine.
    .lines =
        Faites semblant d’appeler, sur haut-parleur. Envoyez quelqu’un chercher un défibrillateur (DAE).
        Pendant que ça sonne, observez la poitrine 10 secondes au plus.
    .question = La personne n’a qu’un râle de temps en temps. Que faites-vous ?
answer-breathing = Rien : elle respire
    .why = Ces râles (ou gasps) ne sont pas une respiration normale. C’est un signe d’arrêt cardiaque.
answer-pulse = Chercher le pouls
    .why = Le pouls est difficile à évaluer, et le chercher fait perdre du temps.
answer-press = Commencer le massage cardiaque
lesson-hands = Placez vos mains
    .picture = Une poitrine vue de dessus, avec quatre endroits marqués.
    .lines =
        La personne doit être sur le dos, sur une surface dure. Mettez-vous à genoux à côté de la poitrine.
        Le talon d’une main (la base de la paume) se place au centre de la poitrine, sur la moitié inférieure du sternum. Posez l’autre main par-dessus et entrecroisez les doigts.
    .question = Touchez l’endroit où va le talon de la main.
answer-high = Juste sous le cou
    .why = Trop haut. Descendez sur la moitié inférieure du sternum.
answer-centre = Le centre de la poitrine
answer-side = Le côté gauche de la poitrine
    .why = Ce sont les côtes. Appuyez au centre, sur le sternum.
answer-belly = Le ventre
    .why = Trop bas : c’est le ventre. Remontez sur le sternum.
lesson-phone = Attachez le téléphone
    .lines =
        Le téléphone ne sert qu’à l’entraînement. Il ne doit supporter aucun poids.
lesson-rate = Trouvez le rythme
    .picture = Le sauveteur appuie et relâche, en rythme.
    .lines =
        Gardez les bras tendus, les épaules au-dessus des mains.
        Appuyez une fois à chaque bip : 100 à 120 par minute. Appuyez franchement ; la profondeur exacte vient ensuite.
lesson-depth = Trouvez la profondeur
    .picture = Les bras tendus enfoncent la poitrine de 5 à 6 cm.
    .lines =
        Enfoncez à la verticale de 5 à 6 cm (2 à 2,4 pouces). Il y faut le poids de votre corps.
        Laissez la poitrine remonter complètement à chaque fois, sans décoller les mains.
lesson-together = Les deux à la fois
    .picture = Les bras tendus enfoncent la poitrine de 5 à 6 cm, en rythme.
    .lines =
        Gardez maintenant le rythme et la profondeur pendant environ une demi-minute.
        Cette étape donne votre score.
lesson-retry = Pas encore
lesson-keep-going = Continuez à masser jusqu’à ce que la barre soit pleine.
lesson-retry-skip = Passer cette étape
emergency = En cas d’urgence réelle
    .lines =
        Pas de réaction ? Appelez les secours sur haut-parleur et suivez leurs consignes. Envoyez quelqu’un chercher un défibrillateur (DAE).
        Respiration normale ? Tournez la personne sur le côté et surveillez-la.
        Pas de respiration normale, seulement des râles, ou un doute ? Mettez-la sur le dos et appuyez au centre de la poitrine : de 5 à 6 cm (2 à 2,4 pouces), 100 à 120 fois par minute. N’utilisez pas cette page.
        Dès que le défibrillateur arrive, allumez-le et suivez ses consignes.
        Continuez jusqu’à ce que les secours prennent le relais, ou que la personne se réveille ou respire normalement.
        Si vous êtes formé, faites deux insufflations (bouche-à-bouche) toutes les 30 compressions. Elles comptent surtout chez l’enfant ou après une noyade.
emergency-source = Ce contenu suit les recommandations 2025 du Conseil européen de réanimation et de l’American Heart Association, pour un adulte. Aucun des deux ne l’a vérifié, et il ne remplace pas une formation.

name-title = Votre nom
name-for-file = Il figure dans les fichiers que vous enregistrez, pour qu’un formateur sache à qui ils sont.
name-for-class = Le formateur verra votre nom et recevra un enregistrement de chacun de vos essais.
name-pick = Choisissez-le dans la liste
name-type = Nom
name-keep = Garder ce nom
name-add = Ajouter votre nom au fichier
name-change = Nom : { $name }. Modifier
class-join = Rejoindre le cours
class-member = { $name }, numéro { $number }
class-rename = Changer de nom
class-hand-over = Passer le téléphone à quelqu’un
class-back-to = Revenir à { $name }
class-round = Le formateur a choisi : { $kind }
class-tap = Le formateur a donné le départ. Touchez le bouton vert.
class-stay-awake = Touchez l’écran une fois pour qu’il reste allumé pendant le cours.
class-offline = L’ordinateur du formateur est injoignable. Vérifiez que vous êtes sur son Wi-Fi.
hand-in-due = Pas encore remis. L’envoi se fait tout seul tant que cette page est ouverte et sur le Wi-Fi du cours.
hand-in-stored = Remis.
hand-in-refused = L’ordinateur du formateur a refusé cet essai. Enregistrez le fichier et prévenez le formateur.
refused-wrong_link = Ce lien n’est pas celui de ce cours. Scannez de nouveau le code.
refused-removed = Le formateur vous a retiré du cours.
refused-closed = Le formateur a fermé le cours aux nouveaux venus.
refused-class_full = Le cours est complet.
refused-bad_name = Veuillez indiquer un nom.

retry = Réessayer
back = Retour
problem-refused = L’accès au capteur de mouvement a été refusé à cette page
    .lines =
        Sur iPhone : fermez complètement le navigateur, rouvrez cette page, commencez et choisissez « Autoriser ».
        Sur Android : touchez l’icône à côté de l’adresse et autorisez « Capteurs de mouvement ». Si l’option n’y est pas, cherchez dans les paramètres du navigateur, sous « Paramètres des sites ».
problem-insecure = Cette page n’est pas sécurisée et ne reçoit donc pas les mouvements
    .lines =
        Ouvrez-la à une adresse qui commence par https://.
        Pour la servir depuis un ordinateur du même réseau, lancez : cprpuck web --serve --lan
problem-absent = Aucun capteur de mouvement trouvé
    .lines =
        Ouvrez cette page sur un téléphone, dans Safari, Chrome ou Firefox, et non dans une autre application.
        Si c’est déjà un téléphone, cherchez « Capteurs de mouvement » dans les paramètres des sites du navigateur et autorisez-les.
problem-silent = Le capteur de mouvement n’envoie rien
    .lines =
        Bougez le téléphone : le guidage démarre dès que le capteur répond.
        Si rien ne se passe, désactivez l’économie d’énergie et rechargez la page.
problem-unsupported = Le coach ne fonctionne pas dans ce navigateur
    .lines =
        Il faut Safari 16.4, Chrome 110 ou Firefox 115, ou plus récent, avec WebAssembly activé.
        Sur un iPhone en mode Isolement, désactivez ce mode pour ce site.
problem-elsewhere = Ce cours est maintenant ouvert dans un autre onglet
    .lines = Continuez dans cet autre onglet, ou touchez « Réessayer » pour utiliser celui-ci.
problem-broken = Le coach s’est arrêté sur une erreur
    .lines = Ce qui a été enregistré se trouve dans « Essais précédents ». Rechargez la page pour continuer.
